/** Where things are in a published folder. */
export const publishedFiles = {
  index: 'index.html',
  /** The same page, for the Player. Some hosts redirect `index.html` to an address that breaks relative links. */
  player: 'player.html',
  livePage: 'live.html',
  exportPage: 'export.html',
  script: 'player.js',
  style: 'player.css',
  manifest: 'show.json',
  poster: 'poster.jpg',
  captions: 'captions.vtt',
} as const;
