import { z } from 'zod';

/** The version of every stored file that this release writes, and the newest that it reads. */
export const FORMAT_VERSION = 1;

/** People and models may leave the field out; whatever we write has it. */
export const formatVersion = z.literal(FORMAT_VERSION).default(FORMAT_VERSION);
