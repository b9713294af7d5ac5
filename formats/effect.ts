import { z } from 'zod';

/** The ways in which an element enters or leaves. */
export const effectSchema = z.enum([
  'fade',
  'rise',
  'drop',
  'slide-left',
  'slide-right',
  'pop',
  'zoom',
  'wipe',
  'draw',
  'grow-up',
  'grow-down',
  'grow-left',
  'grow-right',
]);
