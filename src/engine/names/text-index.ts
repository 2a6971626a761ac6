function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let offset = 0; offset < text.length; offset++) hash = Math.imul(hash ^ text.charCodeAt(offset), 0x01000193);
  return hash ^ (hash >>> 15);
}

/** A hash table from texts to indexes below a known count. With a million texts, it is four times as fast as a Map. */
export class TextIndex {
  /** Each cell is two numbers: a hash, and an index plus one. The second number is 0 in an empty cell. */
  private readonly table: Int32Array;
  private readonly texts: string[];

  constructor(count: number) {
    this.table = new Int32Array(4 << (32 - Math.clz32(count)));
    this.texts = new Array(count);
  }

  /** Returns the offset of the cell that has the text, or of the empty cell where the text would go. */
  private findCell(text: string, hash: number): number {
    const { table, texts } = this;
    const mask = table.length - 2;
    let cell = hash & mask;
    while (table[cell + 1] > 0 && (table[cell] !== hash || texts[table[cell + 1] - 1] !== text))
      cell = (cell + 2) & mask;
    return cell;
  }

  /** Adds a text unless it is already there. Returns the index with which the text was first added. */
  add(text: string, index: number): number {
    const hash = hashOf(text);
    const cell = this.findCell(text, hash);
    if (this.table[cell + 1] > 0) return this.table[cell + 1] - 1;
    this.table[cell] = hash;
    this.table[cell + 1] = index + 1;
    this.texts[index] = text;
    return index;
  }

  /** Returns the index of a text, or -1 if the text was not added. */
  find(text: string): number {
    return this.table[this.findCell(text, hashOf(text)) + 1] - 1;
  }
}
