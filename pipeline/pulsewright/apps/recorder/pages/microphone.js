// This records and plays sound. Samples come from the audio graph, since MediaRecorder codes them.

import { STOPPED, server, sleep } from "./page.js";

const UNPROCESSED = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
// A take starts once the beep, and the click of the key, have died away.
const BEEP_SECONDS = 0.06, LEAD_MS = 250;
const METER_FALL = 0.98;

let speakers, playing, context, tap, track, blocks = null, peak = 0, isRecording = false;

export const stopPlaying = () => playing?.stop();
export const peakDb = () => 20 * Math.log10(peak + 1e-6);
export const isProcessed = () => Object.keys(UNPROCESSED).some(name => track.getSettings()[name]);

export async function play(response) {
  speakers ??= new AudioContext();
  const buffer = await speakers.decodeAudioData(await response.arrayBuffer());
  // A sound that comes late, such as a new voice's first words, must not get into a take.
  if (isRecording) return;
  stopPlaying();
  playing = new AudioBufferSourceNode(speakers, { buffer });
  playing.connect(speakers.destination);
  playing.start();
}

async function connect() {
  const stream = await navigator.mediaDevices.getUserMedia({ audio: UNPROCESSED }).catch(error => {
    throw new Error(`The microphone cannot be used (${error.message}). Plug one in, and allow this page to use it.`);
  });
  const [opened] = stream.getAudioTracks(), { sampleRate } = opened.getSettings();
  // The graph runs at the device's own rate, where the browser tells it, so that nothing is
  // resampled. It is kept if it can be, since making one needs the server.
  if (!context || sampleRate && sampleRate !== context.sampleRate) {
    const fresh = new AudioContext({ sampleRate });
    await fresh.audioWorklet.addModule(`${server}worklet.js`).catch(() => Promise.reject(new Error(STOPPED)));
    context?.close();
    context = fresh;
    tap = new AudioWorkletNode(context, "tap", { channelCount: 1, channelCountMode: "explicit" });
    tap.port.onmessage = ({ data }) => {
      blocks?.push(data);
      peak = Math.max(METER_FALL * peak, ...data.map(Math.abs));
    };
    tap.connect(context.destination);
  }
  context.createMediaStreamSource(stream).connect(tap);
  await context.resume();
  track = opened;
}

export async function startRecording() {
  // The microphone may not have been opened yet, or may have been unplugged since.
  if (track?.readyState !== "live") await connect();
  isRecording = true;
  stopPlaying();
  const beep = new OscillatorNode(context, { frequency: 880 });
  beep.connect(new GainNode(context, { gain: 0.1 })).connect(context.destination);
  beep.start();
  beep.stop(context.currentTime + BEEP_SECONDS);
  await sleep(LEAD_MS);
  blocks = [];
}

export function stopRecording() {
  const sound = new Blob(blocks);
  blocks = null;
  isRecording = false;
  return { sound, rate: context.sampleRate };
}
