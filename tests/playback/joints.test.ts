import { beforeAll, describe, expect, test } from 'vitest';
import { bake, createCrowd, DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { LOOK_AT, setChains } from '../support/ik.ts';
import { combine, distance, fromRows, originOf, place, separation, toRows, turn, upTo } from '../support/math.ts';
import { Y } from '../support/rigs.ts';
import { Twin } from '../support/twin.ts';
import { vector3, vector3s } from '../support/variant.ts';

const godot = useEngine();
let soldier;
beforeAll(() => {
  soldier = bake(godot, DEMO_MODEL, { mirroring_enabled: true });
  setChains(godot, soldier, [
    { name: 'hand', joint: 'LeftHand' },
    { name: 'chest', joint: 'Chest', type: LOOK_AT },
  ]);
});

function addSquad(properties = {}) {
  const crowd = godot.add(createCrowd(godot, soldier, { instance_count: 6, autoplay: 'idle', ...properties }));
  for (const id of upTo(6)) crowd.set_instance_transform(id, place([2 * id, 0, 1], turn(Y, 20 * id), [1, 1.1, 1]));
  return crowd;
}

const select = (crowd, ...ids) => crowd.select(new Int32Array(ids));
const countClipBytes = (crowd) => crowd.get('_gat_state').get('core').count_clip_bytes();

describe('the joints of a selection', () => {
  test('are those of the single calls, in the order of its ids, with zeros for a removed instance', () => {
    const crowd = addSquad();
    const selection = select(crowd, 5, 0, 3, 1, 2, 4, 0);
    crowd.play(1, 'run', 1);
    crowd.play_override(2, 'wave');
    crowd.play(4, 'attack');
    crowd.set_instance_mirrored(4, true);
    crowd.set_ik_target(5, 'hand', vector3(10, 1.5, 1.3));
    crowd.set_default_ik_target('chest', vector3(0, 3, 5), 0.5);
    crowd.remove_instance(3);
    crowd.advance(0.4);
    const [rows, positions] = [selection.get_joint_transforms('LeftHand'), selection.get_joint_positions('LeftHand')];
    const singles = [...selection.get('ids')].map((id) =>
      id === 3 ? new Array(12).fill(0) : crowd.get_joint_transform(id, 'LeftHand'),
    );
    expect([...rows]).toEqual(singles.flatMap(toRows));
    expect([...positions]).toEqual(singles.flatMap(originOf));
  });

  test('are where a Skeleton3D has them', () => {
    const crowd = addSquad();
    const twin = new Twin(godot, DEMO_MODEL, soldier);
    const clips = ['walk', 'attack', 'death'];
    for (const id of upTo(3)) crowd.play(id, clips[id], 0);
    crowd.advance(0.3);
    const rows = select(crowd, 0, 1, 2).get_joint_transforms('RightFoot');
    clips.forEach((clip, id) => {
      twin.pose(clip, 0.3);
      const expected = combine(crowd.get_instance_transform(id), new Map(twin.jointTransforms()).get('RightFoot'));
      expect(separation(fromRows(rows.slice(id * 12)), expected, 0.1)).toBeLessThan(0.002);
    });
  });

  test.for(['get_joint_transforms', 'get_joint_positions'])(
    '%s gives one error and nothing for bad input',
    (method) => {
      const crowd = addSquad();
      const errorsOf = (selection, joint) => godot.errorsOf(() => expect(selection[method](joint)).toHaveLength(0));
      expect(errorsOf(select(crowd, 0, 6), 'Head')).toEqual([expect.stringMatching(/one of them is 6/)]);
      expect(errorsOf(select(crowd, 0, 1), 'Haed')).toEqual([
        expect.stringMatching(/^Cannot get the joint "Haed" of 2 instances: .* Did you mean "Head"\?$/),
      ]);
      expect(errorsOf(select(crowd), 'Head')).toEqual([]);
      crowd.character = null;
      expect(errorsOf(select(crowd, 0), 'Head')).toEqual([expect.stringMatching(/has no character/)]);
    },
  );
});

describe('the IK targets of a selection', () => {
  const targetOf = (id) => [2 * id + 0.2, 1.3, 1.2];

  test('are reached, and that of a removed instance is not even read', () => {
    const crowd = addSquad();
    const selection = select(crowd, 2, 1, 0);
    crowd.remove_instance(1);
    selection.set_ik_targets('hand', vector3s([...targetOf(2), Number.NaN, 0, 0, ...targetOf(0)]));
    const hands = selection.get_joint_positions('LeftHand');
    expect(distance(hands.slice(0, 3), targetOf(2))).toBeLessThan(0.001);
    expect(distance(hands.slice(6), targetOf(0))).toBeLessThan(0.001);
    expect(crowd.get_ik_weight(crowd.add_instance(place()), 'hand')).toBe(0);
    selection.clear_ik_target('hand');
    expect(crowd.get_ik_weight(2, 'hand')).toBe(0);
  });

  test.for([
    [[0, 1], 'hand', [0, 0, 0, 0, Number.POSITIVE_INFINITY, 0], 1, /the target is .*inf/],
    [[0, 1], 'hand', [0, 0, 0, 0, 0, 1e6], 1, /within a million metres/],
    [[0, 1, 2], 'hand', [0, 0, 0, 0, 0, 0], 1, /there are 2 targets/],
    [[0, 9], 'hand', [0, 0, 0], 1, /one of them is 9/],
    [[0, 1], 'hnad', [0, 0, 0], 1, /Did you mean "hand"/],
    [[0, 1], 'hand', [0, 0, 0], 2, /weight is 2/],
  ])('change nothing with bad input %#', ([ids, chain, targets, weight, message]) => {
    const crowd = addSquad();
    const before = crowd.save_state();
    const errors = godot.errorsOf(() => select(crowd, ...ids).set_ik_targets(chain, vector3s(targets), weight));
    expect(errors).toEqual([expect.stringMatching(message)]);
    expect(crowd.save_state()).toEqual(before);
  });
});

describe('the core’s copy of the clips', () => {
  const bytesOf = (clip) => clip.get('_data').length;

  test('holds only those that were asked for, and a mirrored one takes no more', () => {
    const crowd = addSquad();
    crowd.play(1, 'run', 0);
    crowd.play(2, 'mirrored/run', 0);
    crowd.advance(0.2);
    expect(countClipBytes(crowd)).toBe(0);
    for (const id of [2, 1]) {
      crowd.get_joint_transform(id, 'Head');
      expect(countClipBytes(crowd)).toBe(bytesOf(soldier.get('rig').get_clip('run')));
    }
  });

  test('holds only the still pose for root motion', () => {
    const crowd = addSquad({ autoplay: 'run', root_motion_track: 'Hips', apply_root_motion: true });
    crowd.advance(0.1);
    expect(crowd.get_root_motion_position(0)).not.toEqual([0, 0, 0]);
    expect(countClipBytes(crowd)).toBe(bytesOf(soldier.get('rig').get('_still_clip')));
  });
});
