// Masks and sequences that no instance plays any more are forgotten.
import { expect, test } from 'vitest';
import { createCrowd } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { Nodes } from '../support/graph.ts';
import { addRulers, readRuler } from '../support/ruler.ts';

const godot = useEngine();
const CHURN = `func masks(crowd, count):
	var options := GatOverrideOptions.new()
	for index in count:
		options.mask = {"B0": (index + 1.0) / (count + 1.0)}
		crowd.play_override(0, "loop", options)
		crowd.advance(0.2)
	crowd.advance(2.0)
func sequences(crowd, count):
	for index in count:
		crowd.sequences[0].name = "row %d" % index
		crowd.play(0, crowd.sequences[0].name)
	crowd.play(0, "loop")
func read(bytes, key):
	return bytes_to_var(bytes.slice(28).decompress(bytes.decode_s32(8), FileAccess.COMPRESSION_ZSTD))[key]
`;
const countKept = (crowd) => crowd.get('_gat_state').get('playback').get('table').count_added();

test.for(['masks', 'sequences'])('a thousand %s leave a few in memory, and none in the saved state', (kind) => {
  const [crowd, churn] = [addRulers(godot), godot.script(CHURN)];
  churn[kind](crowd, 1000);
  expect(countKept(crowd)).toBeLessThan(40);
  expect(churn.read(crowd.save_state(), kind)).toEqual([]);
});

test('those in use stay: playing, paused, queued, mirrored and under a graph', () => {
  const [crowd, churn] = [addRulers(godot, { instance_count: 5 }), godot.script(CHURN)];
  crowd.get('character').get('rig').mirroring_enabled = true;
  const nodes = new Nodes(godot);
  crowd.graph = nodes.graph(nodes.node('mix', 'Blend2', ['loop', 'pingpong']));
  crowd.set_default_parameter('parameters/mix/blend_amount', 0.25);
  // These take the first numbers, which are then left free.
  churn.masks(crowd, 5);
  for (const id of [1, 2]) {
    crowd.play(id, 'loop', 0);
    crowd.play_override(id, 'long', godot.create('GatOverrideOptions', { loop: true, mask: { B0: id / 8 } }));
  }
  crowd.set_instance_mirrored(1, true);
  crowd.play(3, 'loop', 0);
  crowd.queue(3, 'row');
  crowd.advance(1);
  crowd.pause(2);
  const read = (from) => [
    ...[1, 2, 4].map((id) => Math.round(Math.abs(readRuler(from, id).clip) * 100)),
    from.get_queue(3),
  ];
  const before = read(crowd);
  expect(before.slice(1)).toEqual([50, 25, ['row']]);

  const loaded = godot.add(createCrowd(godot, crowd.get('character'), { graph: crowd.get('graph') }));
  expect(loaded.load_state(crowd.save_state())).toBe(true);
  for (const kind of ['masks', 'sequences']) churn[kind](crowd, 100);
  churn.masks(loaded, 100);
  expect([read(crowd), read(loaded)]).toEqual([before, before]);
});
