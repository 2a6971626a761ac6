/** Thumbnails, previews, the player and the slideshow. */
export const MEDIA = {} as const;
