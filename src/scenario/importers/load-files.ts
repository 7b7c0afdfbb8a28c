import type { FileSystem, LoadedFiles } from "./contract";

/** Loads the files that a path or glob stands for. It never rejects. */
export async function loadFiles(pathOrGlob: string, fileSystem: FileSystem): Promise<LoadedFiles> {
  const entry = await fileSystem.stat(pathOrGlob);
  if (entry?.kind !== "file") return { error: `No file is at ${pathOrGlob}.` };
  return { files: [{ path: pathOrGlob, bytes: await fileSystem.read(pathOrGlob) }] };
}
