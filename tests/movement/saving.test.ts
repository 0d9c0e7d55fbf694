// A saved state holds a crowd's movement.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bake, createCrowd, DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { distance, place, upTo } from '../support/math.ts';
import { vector3 } from '../support/variant.ts';
import { addNavigation, addWalkers, positionOf, runUntil } from '../support/walkers.ts';

const godot = useEngine();
const IDLE = 1;
const versionOf = (state) => new DataView(state.buffer, state.byteOffset).getInt32(4, true);
let character;

/** Names what differs, which the packed bytes would not show. */
function expectSame(actual, expected) {
  const differ = godot.script(`const Envelope = preload("res://addons/gat/playback/saved/envelope.gd")
func compare(one, other, path := "") -> Array:
	if one is PackedByteArray and path == "":
		return compare(Envelope.open(one), Envelope.open(other), "state")
	if var_to_bytes(one) == var_to_bytes(other):
		return []
	if typeof(one) != typeof(other) or typeof(one) < TYPE_DICTIONARY:
		return ["%s: %s, not %s" % [path, var_to_str(one), var_to_str(other)]]
	if one.size() != other.size():
		return ["%s has %d, not %d" % [path, one.size(), other.size()]]
	var found := []
	for key in one.keys() if one is Dictionary else range(one.size()):
		found += compare(one[key], other[key], "%s.%s" % [path, key])
	return found.slice(0, 4 if path.count(".") > 0 and not one is Dictionary else 30)
`);
  expect(actual.flatMap((state, side) => differ.compare(state, expected[side]))).toEqual([]);
  expect(actual).toEqual(expected);
}

/** Two crowds that will meet, with gaits. */
function addArmies(navigation) {
  character ??= bake(godot, DEMO_MODEL);
  const locomotion = godot.create('GatLocomotion', { gaits: ['idle', 'walk', 'run'] });
  return upTo(2).map((side) =>
    addWalkers(godot, 12, { character, locomotion, navigation, position: vector3(0, 0, side * 6) }),
  );
}

function run(navigation, crowds, frames) {
  for (const _frame of upTo(frames)) for (const node of [navigation, ...crowds]) node.advance(0.05);
  return crowds.map((crowd) => crowd.save_state());
}

function startBattle() {
  const navigation = addNavigation(godot);
  const crowds = addArmies(navigation);
  crowds[0].set_instance_speed(1, 3);
  crowds[0].set_instance_navigating(2, false);
  crowds[0].remove_instance(3);
  for (const [side, crowd] of crowds.entries()) crowd.select_all().move_to(vector3(4, 0, side === 0 ? 12 : -6));
  return { navigation, crowds, saved: run(navigation, crowds, 21) };
}

test.for(['the same crowds', 'new crowds', 'crowds with no navigation yet'])(
  'play goes on with the same bytes in %s',
  (where) => {
    const battle = startBattle();
    const expected = run(battle.navigation, battle.crowds, 40);
    const isLate = where.includes('yet');
    const navigation = where.includes('same') ? battle.navigation : addNavigation(godot);
    const crowds = where.includes('same') ? battle.crowds : addArmies(isLate ? null : navigation);
    expect(crowds.map((crowd, side) => crowd.load_state(battle.saved[side]))).toEqual([true, true]);
    expectSame(
      crowds.map((crowd) => crowd.save_state()),
      battle.saved,
    );
    if (isLate) for (const crowd of crowds) crowd.navigation = navigation;
    expectSame(run(navigation, crowds, 40), expected);
  },
);

test('saving changes nothing', () => {
  const { navigation, crowds } = startBattle();
  const expected = run(navigation, crowds, 10);
  const again = startBattle();
  expect(upTo(10).map(() => run(again.navigation, again.crowds, 1))[9]).toEqual(expected);
});

test('what a script does between loading and joining counts', () => {
  const { saved } = startBattle();
  const [crowd] = addArmies(null);
  crowd.load_state(saved[0]);
  crowd.set_instance_transform(0, place([30, 0, 12]));
  crowd.instance_count = 5;
  crowd.remove_instance(1);
  crowd.add_instance(place([-30, 0, 0]));
  expect(crowd.load_state(crowd.save_state())).toBe(true);
  const navigation = addNavigation(godot);
  crowd.navigation = navigation;
  navigation.advance(2);
  expect(positionOf(crowd, 0)[0]).toBeGreaterThan(26);
  expect(positionOf(crowd, 0)[0]).toBeLessThan(29);
  expect(positionOf(crowd, 1)).toEqual([-30, 0, 0]);
});

test('a state with no movement keeps version 2, and stops a crowd that loads it in mid-step', () => {
  const crowd = addWalkers(godot, 2);
  const still = crowd.save_state();
  crowd.set_instance_mass(1, 3);
  expect([versionOf(still), versionOf(crowd.save_state())]).toEqual([2, 3]);
  const navigation = addNavigation(godot, { callback_mode_process: IDLE });
  crowd.navigation = navigation;
  crowd.move_to(0, vector3(0, 0, 99));
  runUntil(godot, () => positionOf(crowd, 0)[2] > 0.3);
  crowd.load_state(still);
  navigation.advance(1);
  expect([positionOf(crowd, 0), crowd.get_instance_mass(1)]).toEqual([[0, 0, 0], 1]);
  crowd.navigation = null;
  expectSame([crowd.save_state()], [still]);
});

test.for([
  'movement.agents[0] = NAN',
  'movement.agents.resize(movement.agents.size() - 1)',
  'movement.agents.clear()',
  'movement.agent_count = -1',
  'movement.agent_count = 1 << 40',
  'movement.ledger[20] = INF',
  'movement.ledger_tags[0] = 9',
  'movement.traits[0] = 0.0',
  'movement.gaits.append(NAN)',
  'movement.phase = -1',
  'movement.parts[3] = []',
  'movement.erase("phase")',
  'saved.movement = 3',
])('damage beneath the checksum is refused, and changes nothing: %s', (damage) => {
  const { navigation, crowds, saved } = startBattle();
  const damager = godot.script(`const Envelope = preload("res://addons/gat/playback/saved/envelope.gd")
func damage(bytes):
	var saved = Envelope.open(bytes)
	var movement = saved.movement
	${damage}
	return Envelope.seal(var_to_bytes(saved), 3)`);
  const [before] = run(navigation, crowds, 2);
  expect(godot.errorsOf(() => expect(crowds[0].load_state(damager.damage(saved[0]))).toBe(false))).toHaveLength(1);
  expect(crowds[0].save_state()).toEqual(before);
});

test('a version 3 state walks on to its goals', () => {
  const navigation = addNavigation(godot);
  const crowd = godot.add(createCrowd(godot, godot.load('res://fixtures/v2/character.res'), { navigation }));
  const path = join(import.meta.dirname, '..', 'data', 'fixtures', 'v3', 'moving.bin');
  expect(crowd.load_state(new Uint8Array(readFileSync(path)))).toBe(true);
  expect([crowd.get_instance_speed(1), crowd.is_instance_navigating(2)]).toEqual([3, false]);
  navigation.advance(10);
  const goals = [
    [0, 0, 8],
    [6, 0, 6],
    [2, 0, 0],
  ];
  expect(Math.max(...goals.map((goal, id) => distance(positionOf(crowd, id), goal)))).toBeLessThan(0.3);
});
