// Sound in and out. Samples are taken from the audio graph, since MediaRecorder would code them.

import { STOPPED, address } from "./page.js";

const UNPROCESSED = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
// A take starts once the beep, and the click of the key, have died away.
const BEEP_SECONDS = 0.06, LEAD_MS = 250;
const METER_FALL = 0.98;

let speakers = null, playing = null;

export function stopPlaying() {
  playing?.stop();
  playing = null;
}

export async function play(response) {
  speakers ??= new AudioContext();
  const buffer = await speakers.decodeAudioData(await response.arrayBuffer());
  stopPlaying();
  playing = new AudioBufferSourceNode(speakers, { buffer });
  playing.connect(speakers.destination);
  playing.start();
}

export class Microphone {
  #context; #tap; #track; #blocks = null; #peak = 0;

  // This opens the microphone, unless it is open and still plugged in.
  async #connect() {
    if (this.#track?.readyState === "live") return;
    const stream = await navigator.mediaDevices.getUserMedia({ audio: UNPROCESSED }).catch(error => {
      throw new Error(`The microphone cannot be used (${error.message}). Plug one in, and allow this page to use it.`);
    });
    const [track] = stream.getAudioTracks(), { sampleRate } = track.getSettings();
    // The graph runs at the device's own rate, where the browser tells it, so that nothing is
    // resampled. It is kept if it can be, since making one needs the server.
    if (!this.#context || sampleRate && sampleRate !== this.rate) await this.#makeGraph(sampleRate);
    this.#context.createMediaStreamSource(stream).connect(this.#tap);
    await this.#context.resume();
    this.#track = track;
  }

  async #makeGraph(sampleRate) {
    const context = new AudioContext({ sampleRate });
    await context.audioWorklet.addModule(address("worklet.js")).catch(() => {
      throw new Error(STOPPED);
    });
    this.#context?.close();
    this.#context = context;
    this.#tap = new AudioWorkletNode(context, "tap", { channelCount: 1, channelCountMode: "explicit" });
    this.#tap.port.onmessage = ({ data }) => {
      this.#blocks?.push(data);
      this.#peak = Math.max(METER_FALL * this.#peak, ...data.map(Math.abs));
    };
    this.#tap.connect(context.destination);
  }

  get rate() { return this.#context.sampleRate; }
  get peakDb() { return 20 * Math.log10(this.#peak + 1e-6); }
  get isProcessed() {
    const settings = this.#track.getSettings();
    return Object.keys(UNPROCESSED).some(name => settings[name]);
  }

  async start() {
    await this.#connect();
    stopPlaying();
    const beep = new OscillatorNode(this.#context, { frequency: 880 });
    beep.connect(new GainNode(this.#context, { gain: 0.1 })).connect(this.#context.destination);
    beep.start();
    beep.stop(this.#context.currentTime + BEEP_SECONDS);
    await new Promise(resolve => setTimeout(resolve, LEAD_MS));
    this.#blocks = [];
  }

  stop() {
    const sound = new Blob(this.#blocks);
    this.#blocks = null;
    return sound;
  }
}
