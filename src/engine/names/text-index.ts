function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash ^ (hash >>> 15);
}

/** From texts to indexes below a known count. With a million texts, a Map takes four times as long. */
export class TextIndex {
  /** Pairs of a hash and an index plus one. */
  private readonly slots: Int32Array;
  private readonly texts: string[];

  constructor(count: number) {
    this.slots = new Int32Array(4 << (32 - Math.clz32(count)));
    this.texts = new Array(count);
  }

  /** The slot that has the text, or the free one where it belongs. */
  private slotOf(text: string, hash: number): number {
    const { slots, texts } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    while (slots[slot + 1] > 0 && (slots[slot] !== hash || texts[slots[slot + 1] - 1] !== text))
      slot = (slot + 2) & mask;
    return slot;
  }

  /** Gives the index that the text was first added with. */
  add(text: string, index: number): number {
    const hash = hashOf(text);
    const slot = this.slotOf(text, hash);
    if (this.slots[slot + 1] > 0) return this.slots[slot + 1] - 1;
    this.slots[slot] = hash;
    this.slots[slot + 1] = index + 1;
    this.texts[index] = text;
    return index;
  }

  /** -1 for a text that was not added. */
  find(text: string): number {
    return this.slots[this.slotOf(text, hashOf(text)) + 1] - 1;
  }
}
