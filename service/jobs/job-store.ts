import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { type Job, jobSchema } from '../../formats/job.ts';
import { RecordFolder } from '../record-folder.ts';

export interface Folders {
  /** Holds the projects. */
  root: string;
  /** Holds the records, the queues and the videos. */
  data: string;
}

/** Where one job writes. */
export interface JobPlaces {
  /** Its video and captions are this, with an extension. */
  output: string;
  /** Kept between tries, and removed when it ends. */
  scratch: string;
}

export const OUTPUT_EXTENSIONS = ['mp4', 'srt', 'vtt'] as const;

const remove = (path: string) => rm(path, { recursive: true, force: true, maxRetries: 5 });

/** The jobs and their files. A record here is what makes a job accepted; the queues are filled from the records. */
export class JobStore {
  readonly records: RecordFolder<typeof jobSchema>;

  constructor(private readonly folders: Folders) {
    this.records = new RecordFolder(join(folders.data, 'jobs'), jobSchema);
  }

  where(test: (job: Job) => boolean): [string, Job][] {
    return this.records.entries().filter(([, job]) => test(job));
  }

  placesOf(id: string): JobPlaces {
    return { output: join(this.folders.data, 'videos', id), scratch: join(this.folders.data, 'scratch', id) };
  }

  removeScratch(id: string): Promise<void> {
    return remove(this.placesOf(id).scratch);
  }

  /** The record goes last, so that what a crash leaves is found again. */
  async forget(id: string, job: Job): Promise<void> {
    await this.removeScratch(id);
    for (const extension of OUTPUT_EXTENSIONS) await remove(`${this.placesOf(id).output}.${extension}`);
    if (job.kind === 'make') await remove(join(this.folders.root, id));
    this.records.delete(id);
  }
}
