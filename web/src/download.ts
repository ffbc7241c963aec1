/** Hands the user a file made of these pieces. */
export function download(fileName: string, pieces: Iterable<string>, type = 'text/csv'): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([...pieces], { type }));
  link.download = fileName;
  link.click();
  // Some browsers read the blob only once the download has begun.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
