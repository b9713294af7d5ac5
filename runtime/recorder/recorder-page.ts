import { HEARTBEAT_BINDING, type RecorderWindow } from '../../formats/stage-protocol.ts';
import { SceneFailure } from '../stage/stage.ts';
import { Recorder } from './recorder.ts';
import { Undrawable } from './undrawable.ts';

const sendBeat: (payload: string) => void = Reflect.get(window, HEARTBEAT_BINDING);
const recorder = new Recorder((beat) => sendBeat(`${beat.scene} ${beat.frame}`));

const callRecorder: RecorderWindow['callRecorder'] = async (name, args) => {
  try {
    return { value: await Reflect.apply(recorder[name], recorder, args) };
  } catch (error) {
    if (error instanceof SceneFailure) return { fault: error.fault };
    if (error instanceof Undrawable) return { needsScreenshots: error.message };
    throw error;
  }
};

Object.assign(window, { callRecorder });
