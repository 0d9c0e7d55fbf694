// The navigator as plain wasm, with what a test needs to set a scene, run it and look at it.

import { NAVIGATOR_ENTRY } from '../../tools/build/core/lower.ts';
import { upTo } from './math.ts';
import { loadCore } from './wasm-core.ts';

export { Film } from './film.ts';

export const STEP = 1 / 15;
export const MODES = { absent: 0, active: 1, held: 2 };
export const REPORTS = ['arrived', 'in_reach', 'unreachable'];
const PASSES = 5;
const MOTION_SIZE = 10;

const navigators = await loadCore(NAVIGATOR_ENTRY);

export function decodeMotion(records) {
  const agents = [];
  for (let at = 0; at < records.length; at += MOTION_SIZE) {
    const [vx, vz] = [records[at + 6], records[at + 7]];
    agents.push({
      id: records[at],
      x: records[at + 1],
      y: records[at + 2],
      z: records[at + 3],
      faceX: records[at + 4],
      faceZ: records[at + 5],
      vx,
      vz,
      slopeX: records[at + 8],
      slopeZ: records[at + 9],
      speed: Math.sqrt(vx * vx + vz * vz),
    });
  }
  return agents;
}

export class Scene {
  /** It has the calls of src/core/navigator. */
  navigator = navigators.create();
  parties = [];
  seconds = 0;
  /** All so far, as { kind, party, id, otherParty, otherId, seconds }. */
  reports = [];

  /** Each place is [x, z] or [x, y, z]. Returns the party's number and ids. */
  addParty(places, settings = {}) {
    const { radius = 0.25, mass = 1, speed = 1.34, variation = 0, acceleration = 4, turnRate = 2 * Math.PI } = settings;
    const { navigator } = this;
    const party = Math.max(-1, ...this.parties) + 1;
    navigator.add_party(party);
    const ids = upTo(places.length);
    navigator.set_party(party, radius, mass, speed, variation, acceleration, turnRate, settings.height ?? 1.8);
    navigator.resize_party(party, ids.length);
    navigator.set_agent_modes(party, ids, new Uint8Array(ids.length).fill(MODES.active));
    navigator.set_agent_groups(party, ids, new Int32Array(ids.length).fill(settings.groups ?? 0));
    this.place(party, ids, places, settings.facing);
    this.parties.push(party);
    return { party, ids };
  }

  place(party, ids, places, facing = [0, 1]) {
    const records = places.flatMap((place, index) => [ids[index], ...toPoint(place), ...facing]);
    this.navigator.place_agents(party, records);
  }

  /** `laneOf` gives each job its lane. With `isReversed`, a pass's jobs are done last first. */
  step(seconds = STEP, { laneOf = (_job) => 0, isReversed = false } = {}) {
    const { navigator } = this;
    const jobs = upTo(navigator.begin_movement(seconds));
    if (isReversed) jobs.reverse();
    for (const pass of upTo(PASSES)) for (const job of jobs) navigator.work_in_lane(laneOf(job), pass, job);
    navigator.end_movement();
    this.seconds += seconds;
    for (const party of this.parties) {
      const words = navigator.read_reports(party);
      for (let at = 0; at < words.length; at += 4) {
        const [kind, id, otherParty, otherId] = words.subarray(at, at + 4);
        this.reports.push({ kind: REPORTS[kind], party, id, otherParty, otherId, seconds: this.seconds });
      }
    }
  }

  /** Calls `afterStep` after each, and stops early if that returns true. */
  run(seconds, afterStep = () => false, step = STEP) {
    for (let left = Math.round(seconds / step); left > 0; left--) {
      this.step(step);
      if (afterStep() === true) return;
    }
  }

  /** By id: { x, y, z, faceX, faceZ, vx, vz, speed }. */
  agents(party = this.parties[0]) {
    return decodeMotion(this.navigator.read_agents(party));
  }
}

export function toPoint(place) {
  return place.length === 2 ? [place[0], 0, place[1]] : place;
}
