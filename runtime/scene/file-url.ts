/** The address of a file of the project. */
export function fileUrl(file: string, filesUrl: string): string {
  return new URL(file.split('/').map(encodeURIComponent).join('/'), new URL(filesUrl, document.baseURI)).href;
}
