import type { OptionValues } from '../../../pipeline/options/option.ts';
import { renderOptions } from '../../../pipeline/options/options.ts';
import { portOption } from '../../http/port-option.ts';

export const DEFAULT_PORT = 4400;

const { durationMs, size, fps, props, allowHosts } = renderOptions;

export const previewOptions = {
  port: portOption(`${DEFAULT_PORT}, or any free one if that is taken`),
  durationMs,
  size,
  fps,
  props,
  allowHosts,
};

export type PreviewSettings = OptionValues<typeof previewOptions>;
