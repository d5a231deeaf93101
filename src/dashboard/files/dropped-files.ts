/** What was dropped, with a folder standing for the files in it. Call it within the event: the items do not outlast it. */
export async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  const lists = [...items].map(async (item) => {
    const entry = item.webkitGetAsEntry();
    if (entry?.isDirectory) return filesIn(entry as FileSystemDirectoryEntry);
    return item.getAsFile() ?? [];
  });
  return (await Promise.all(lists)).flat();
}

/** Leaves out folders, hidden files, and the lock files that Excel keeps beside an open workbook. */
async function filesIn(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const reader = folder.createReader();
  const readBatch = (): Promise<FileSystemEntry[]> =>
    new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  const entries: FileSystemEntry[] = [];
  for (let batch = await readBatch(); batch.length > 0; batch = await readBatch()) entries.push(...batch);

  const wanted = entries.filter(({ isFile, name }) => isFile && !/^(\.|~\$|(Thumbs\.db|desktop\.ini)$)/.test(name));
  if (wanted.length === 0)
    throw new Error(`The folder ${folder.name} holds no files. Drop the spreadsheets themselves.`);
  return Promise.all(
    wanted
      .sort((a, b) => a.name.localeCompare(b.name))
      .map((entry) => new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject))),
  );
}
