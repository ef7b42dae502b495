import { checkbox, menu } from "../ui/controls.js";
import { recall, remember } from "../ui/memory.js";

/** How many seconds ahead beats are handed to the audio clock, which keeps better time than a timer. */
const lookAhead = 0.25;

/** The seconds from one burst of an alarm to the next, and those at which its five tones begin. */
const [alarmEvery, alarmTones] = [6, [0, 0.2, 0.4, 0.8, 1]];

/** A monitor's sounds: its alarm, and the heart as a Doppler transducer's gallop or as a beep. */
export class Sound {
  /** Beats a minute. It is silent at NaN, as in signal loss or a pause. */
  rate = Number.NaN;
  doppler = true;
  alarming = false;
  #heartbeat = checkbox("Heartbeat", recall("heartbeat", false), (on) => remember("heartbeat", on));
  #alarms = checkbox("Alarms", recall("alarms", true), (on) => remember("alarms", on));
  /** The choice of what this device sounds, for the page to place. */
  controls = menu("Sound", [this.#heartbeat.element, this.#alarms.element]);
  /** @type {AudioContext | undefined} */
  #audio;
  #next = 0;
  #nextAlarm = 0;

  /** @param {AbortSignal} signal */
  constructor(signal) {
    // A browser allows sound only once the page has been touched.
    const start = () => (this.#audio ?? this.#start(signal)).resume();
    for (const touch of ["click", "keyup"]) addEventListener(touch, start, { signal });
    if (navigator.userActivation?.hasBeenActive) start();
  }

  /** Whether the browser still waits for a touch before it lets an alarm be heard. */
  get blocked() {
    return this.#alarms.input.checked && !this.#audio;
  }

  /** @param {AbortSignal} signal */
  #start(signal) {
    const audio = new AudioContext();
    const noise = audio.createBuffer(1, audio.sampleRate, audio.sampleRate);
    noise.copyToChannel(
      Float32Array.from({ length: noise.length }, () => 2 * Math.random() - 1),
      0,
    );
    const timer = setInterval(() => {
      // A monitor that has lost touch with the server must not go on sounding what may be long gone.
      if (document.body.classList.contains("offline")) return;
      if (this.#heartbeat.input.checked) this.#beat(audio, noise);
      if (this.#alarms.input.checked) this.#alarm(audio);
    }, 100);
    signal.addEventListener("abort", () => {
      clearInterval(timer);
      audio.close();
    });
    this.#audio = audio;
    return audio;
  }

  /** @param {AudioContext} audio */
  #alarm(audio) {
    if (!this.alarming || audio.currentTime < this.#nextAlarm) return;
    this.#nextAlarm = audio.currentTime + alarmEvery;
    for (const at of alarmTones) tone(audio, audio.currentTime + at, { type: "triangle", frequency: 523 }, 0.6);
  }

  /**
   * @param {AudioContext} audio
   * @param {AudioBuffer} noise
   */
  #beat(audio, noise) {
    if (!(this.rate > 20)) return;
    const interval = 60 / this.rate;
    for (
      this.#next = Math.max(this.#next, audio.currentTime);
      this.#next < audio.currentTime + lookAhead;
      this.#next += interval
    ) {
      if (this.doppler) {
        whoosh(audio, noise, this.#next, 210, 5);
        whoosh(audio, noise, this.#next + Math.min(0.18, 0.42 * interval), 290, 2.8);
      } else {
        tone(audio, this.#next, { frequency: 880 }, 0.2);
      }
    }
  }
}

/**
 * @param {AudioContext} audio
 * @param {number} at
 * @param {number} loudness
 */
function envelope(audio, at, loudness) {
  const volume = new GainNode(audio, { gain: 0 });
  volume.gain
    .setValueAtTime(0, at)
    .linearRampToValueAtTime(loudness, at + 0.02)
    .exponentialRampToValueAtTime(loudness / 200, at + 0.15);
  volume.connect(audio.destination);
  return volume;
}

/**
 * @param {AudioContext} audio
 * @param {number} at
 * @param {OscillatorOptions} voice
 * @param {number} loudness
 */
function tone(audio, at, voice, loudness) {
  const source = new OscillatorNode(audio, voice);
  source.connect(envelope(audio, at, loudness));
  source.start(at);
  source.stop(at + 0.15);
}

/**
 * A short burst of noise around a pitch, as moving valves give under ultrasound.
 * @param {AudioContext} audio
 * @param {AudioBuffer} buffer
 * @param {number} at
 * @param {number} frequency
 * @param {number} loudness
 */
function whoosh(audio, buffer, at, frequency, loudness) {
  const source = new AudioBufferSourceNode(audio, { buffer });
  source
    .connect(new BiquadFilterNode(audio, { type: "bandpass", frequency, Q: 2.5 }))
    .connect(envelope(audio, at, loudness));
  source.start(at, 0.8 * Math.random(), 0.15);
}
