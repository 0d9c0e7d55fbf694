// Writes the traces anew, from the present code.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bake } from '../../support/crowd.ts';
import { ACTOR_CLIPS, buildActor, buildEverything, Nodes } from '../../support/graph.ts';
import { LOOK_AT, setChains } from '../../support/ik.ts';
import { Twin } from '../../support/twin.ts';
import { TRACES, writeScript } from './script.ts';
import { FOLDER, TraceStage } from './stage.ts';

const EVENTS = {
  idle: { breath: 0.6 },
  walk: { step: 0.25 },
  run: { step: 0.2 },
  sway: { lean: 0 },
  hit: { blow: 0.4 },
  wave: { done: 0.9 },
};
/** A state is saved after each step whose number is a multiple of this. */
const STATE_INTERVAL = 40;

function recordCast(godot) {
  const scene = buildActor(godot);
  const character = bake(godot, scene, { max_lod_count: 1, mirroring_enabled: true });
  for (const [clip, events] of Object.entries(EVENTS))
    for (const [name, time] of Object.entries(events)) character.get('rig').get_clip(clip).add_event(name, time);
  setChains(godot, character, [{ name: 'tip', type: LOOK_AT, joint: 'B3' }]);
  const nodes = new Nodes(godot, new Twin(godot, scene, character));
  const saver = godot.singleton('ResourceSaver');
  saver.save(character, join(FOLDER, 'actor.res'));
  saver.save(nodes.graph(buildEverything(nodes, ACTOR_CLIPS, ['B1', 'B3'])), join(FOLDER, 'graph.tres'));
}

/** A trace is a line of JSON for each step: its commands, what was seen after them, and now and then the saved state. */
export function recordTraces(godot) {
  recordCast(godot);
  const round = (_, value) => (typeof value === 'number' ? Math.round(value * 1e5) / 1e5 + 0 : value);
  for (const [name, trace] of Object.entries(TRACES)) {
    const stage = new TraceStage(godot, trace);
    const lines = writeScript(trace).map((script, number) => {
      // The commands are run as the file has them.
      const commands = JSON.parse(JSON.stringify(script, round));
      const seen = stage.step(commands, number);
      const isSaved = number > 0 && number % STATE_INTERVAL === 0;
      const state = isSaved ? Buffer.from(stage.crowd.save_state()).toString('base64') : undefined;
      return `${JSON.stringify({ commands, seen, state }, round)}\n`;
    });
    writeFileSync(join(FOLDER, `${name}.jsonl`), lines.join(''));
  }
}
