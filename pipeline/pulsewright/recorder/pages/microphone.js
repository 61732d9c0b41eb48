// Sound in and out. Samples are taken from the audio graph, since MediaRecorder would code them.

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
  #context; #track; #blocks = null; #peak = 0;

  static async open() {
    const microphone = new Microphone();
    try {
      await microphone.#connect();
    } catch (error) {
      throw new Error(`The microphone cannot be used (${error.message}). Plug one in, and allow this page to use it.`);
    }
    return microphone;
  }

  async #connect() {
    const stream = await navigator.mediaDevices.getUserMedia({ audio: UNPROCESSED });
    [this.#track] = stream.getAudioTracks();
    // At the device's own rate, where the browser tells it, so that nothing is resampled.
    this.#context = new AudioContext({ sampleRate: this.#track.getSettings().sampleRate });
    await this.#context.audioWorklet.addModule("worklet.js");
    const mono = { channelCount: 1, channelCountMode: "explicit" };
    const tap = new AudioWorkletNode(this.#context, "tap", mono);
    tap.port.onmessage = ({ data }) => {
      this.#blocks?.push(data);
      this.#peak = Math.max(METER_FALL * this.#peak, ...data.map(Math.abs));
    };
    this.#context.createMediaStreamSource(stream).connect(tap).connect(this.#context.destination);
    await this.#context.resume();
  }

  close() { this.#context.close(); }

  get rate() { return this.#context.sampleRate; }
  get isLive() { return this.#track.readyState === "live"; }
  get peakDb() { return 20 * Math.log10(this.#peak + 1e-6); }
  get isProcessed() {
    const settings = this.#track.getSettings();
    return Object.keys(UNPROCESSED).some(name => settings[name]);
  }

  async start() {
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
