/**
 * Files that every machine can reach, in folders one level deep. A key is `folder/name`. A file is seen whole or not at
 * all. While the storage is away, each call throws an `Outage`.
 */
export interface Storage {
  /** The place, for messages. It holds no secret. */
  readonly name: string;
  upload(key: string, path: string, signal?: AbortSignal): Promise<void>;
  /** Gives false, and writes nothing, if there is no such key. */
  download(key: string, path: string, signal?: AbortSignal): Promise<boolean>;
  /** The folders whose names start with `prefix`. */
  folders(prefix: string): Promise<string[]>;
  removeFolder(folder: string): Promise<void>;
  close(): void;
}
