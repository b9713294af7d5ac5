import { z } from 'zod';
import { EFFECT_NAMES } from './effect-names.ts';

/** The ways in which an element enters or leaves. */
export const effectSchema = z.enum(EFFECT_NAMES);
