import { describe, expect, test } from 'vitest';
import { assetPath, CHARACTERS } from '../support/assets.ts';
import { SceneBuilder } from '../support/builder.ts';
import { bake, createCrowd, DEMO_MODEL, LOOP } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { place, separation, turn } from '../support/math.ts';
import { arm, RIGS, slide, startArm, swing, X, Z } from '../support/rigs.ts';
import { readRuler } from '../support/ruler.ts';
import { Twin } from '../support/twin.ts';

const godot = useEngine();

function bakeWith(scene, { clips = [], ...properties }) {
  const options = godot.create('GatBakeOptions', properties);
  godot.assignArray(
    options,
    'clips',
    clips.map((clip) => godot.create('GatClipOptions', clip)),
  );
  const baker = godot.create('GatBaker');
  const character = baker.bake(scene, options);
  return { character, rig: character?.get('rig'), error: baker.get_error_message(), warnings: baker.get_warnings() };
}

/** A take of 10 seconds in which B0 is at x = the time, and two short clips. */
function buildTake() {
  const builder = startArm(godot);
  const take = builder.clip('take', 10, [slide('position', 'Skeleton:B0', [0, 0, 0], [10, 0, 0], 10)], {
    loop_mode: LOOP.linear,
  });
  for (const time of [1, 5]) take.add_marker(`at${time}`, time);
  for (const name of ['spare', 'unwanted']) builder.clip(name, 1, [swing('Skeleton:B1', Z, [0, 40])]);
  return builder.pack();
}

function save(resource, file) {
  expect(godot.singleton('ResourceSaver').save(resource, `res://source-${file}`)).toBe(0);
  return `res://source-${file}`;
}

test('one take is cut into named ranges, each with its own speed, mode and events, in the order given', () => {
  const clips = [
    { source: 'take', name: 'late', start_time: 4, end_time: 8, speed: 2, loop_mode: LOOP.pingpong, interpolation: 2 },
    { source: 'unwanted', enabled: false },
    { source: 'take', name: 'early', end_time: 3 },
  ];
  const { character, rig, warnings } = bakeWith(buildTake(), { clips });
  const describeClip = (name) => [
    name,
    ...['length', 'loop_mode', 'interpolation'].map((key) => rig.get_clip(name).get(key)),
    rig.get_clip(name).get_event_names(),
  ];
  expect([rig.get_clip_names().map(describeClip), warnings]).toEqual([
    [
      ['late', 2, LOOP.pingpong, 2, ['at5']],
      ['early', 3, LOOP.none, 1, ['at1']],
      ['spare', 1, LOOP.none, 1, []],
    ],
    [],
  ]);
  const crowd = godot.add(createCrowd(godot, character, { autoplay: 'late' }));
  crowd.advance(rig.get_clip('late').get_event_time('at5'));
  expect(readRuler(crowd).time).toBeCloseTo(5, 2);
});

test('a clip may have its own tolerance', () => {
  const clips = [0, 0.02].map((tolerance, index) => ({ source: 'idle', name: `idle${index}`, tolerance }));
  const { rig } = bakeWith(godot.load(DEMO_MODEL), { clips, max_lod_count: 1 });
  const [fine, coarse] = ['idle0', 'idle1'].map((name) => rig.get_clip(name).get('_data').length);
  expect(coarse).toBeLessThan(fine / 3);
});

test.for([
  [{ start_time: 11 }, /"take", it runs from 11\.0 to -1\.0 seconds\. Give a range within 0 to 10/],
  [{ end_time: Number.NaN }, /it runs from 0\.0 to nan/],
  [{ speed: 0 }, /its speed is 0\.0/],
  [{ loop_mode: 3 }, /its loop mode is 3/],
  [{ name: 'spare' }, /"spare", another has that name/],
])('clip options %j fail the bake', ([options, message]) => {
  const { character, error } = bakeWith(buildTake(), { clips: [{ source: 'take', ...options }] });
  expect([character, error]).toEqual([null, expect.stringMatching(message)]);
});

test('settings for a clip or a mesh that is gone give a warning, and the rest still hold', () => {
  const { character, warnings } = bakeWith(RIGS['rigid parts on bones'](godot), {
    clips: [{ source: 'bned', name: 'old' }],
    excluded_meshes: ['Sword', 'Fna'],
  });
  expect(character.get_mesh_names()).toEqual(['Arm', 'Fan', 'Post']);
  expect(warnings).toEqual([
    'There is no mesh "Fna" to leave out. Did you mean "Fan"?',
    '"old" is left out: the source has no clip "bned". Did you mean "bend"?',
  ]);
});

describe('clips from other files', () => {
  /** The arm's bones under another path, with a tail, and B2 turned in a way that no track records. */
  function buildClipFile(bones = ['B0', 'B1', 'B2', 'Tail']) {
    const builder = new SceneBuilder(godot);
    const rests = [place(), place([0, 1, 0]), place([0, 1, 0], turn(X, 70)), place()];
    builder.skeleton(
      bones.map((name, index) => [name, index - 1, rests[index]]),
      'Bones',
      builder.node('Node3D', 'Rig'),
    );
    const animation = builder.clip(
      'bend',
      1,
      [bones[1], bones[3]].map((bone) => swing(`Rig/Bones:${bone}`, Z, [0, -80])),
    );
    return { animation, library: builder.library, scene: builder.pack() };
  }

  test('play on the joints of the same names as in their own file, and say what did not match', () => {
    const { scene, animation, library } = buildClipFile();
    const sources = [
      save(scene, 'kick.tscn'),
      save(animation.duplicate(), 'lone.tres'),
      save(library.duplicate(), 'moves.tres'),
    ];
    const { character, rig, warnings } = bakeWith(arm(godot), { clip_sources: sources });
    expect(rig.get_clip_names()).toEqual(['bend', 'source-kick/bend', 'source-lone', 'source-moves/bend']);
    expect(warnings[0]).toBe(
      'The model lacks 1 of the 2 joints that source-kick.tscn moves, so their tracks are left out: "Tail".',
    );

    const crowd = godot.add(createCrowd(godot, character, { autoplay: 'source-kick/bend' }));
    const twin = new Twin(godot, scene, character);
    crowd.advance(0.6);
    twin.pose('bend', 0.6);
    expect(twin.errorOf(crowd)).toBeLessThan(0.003);
  });

  test('name a modifier of theirs, which is not recorded', () => {
    const builder = startArm(godot);
    builder.node('LookAtModifier3D', 'Gaze', builder.bones, { bone_name: 'B2' });
    builder.clip('peer', 1, [swing('Skeleton:B1', [1, 0, 0], [0, 30])]);
    const { warnings } = bakeWith(arm(godot), { clip_sources: [save(builder.pack(), 'peer.tscn')] });
    expect(warnings).toEqual([expect.stringMatching(/"Gaze" is left out: of source-peer\.tscn, only the keys/)]);
  });

  test.for([
    [/clip source res:\/\/nowhere\.fbx is missing/, () => 'res://nowhere.fbx'],
    [/source-empty\.tres has no clips/, () => save(godot.create('AnimationLibrary'), 'empty.tres')],
    [
      /none of the joints that source-bird\.tscn moves, such as "Wing", "Beak"/,
      () => save(buildClipFile(['Body', 'Wing', 'Neck', 'Beak']).scene, 'bird.tscn'),
    ],
  ])('fail the bake with %s', ([message, create]) => {
    expect(bakeWith(arm(godot), { clip_sources: [create()] }).error).toMatch(message);
  });

  test.skipIf(!CHARACTERS).for(['idle', 'run', 'jump'])(
    '%s.fbx moves the model as it moves its own bones (needs GAT_TEST_ASSETS)',
    (file) => {
      const [model, source] = ['characterMedium', file].map((name) => assetPath(`kenney_fbx/${name}.fbx`));
      const { character, rig } = bakeWith(godot.load(model), { clip_sources: [source], max_lod_count: 1 });
      const clip = rig.get_clip_names().find((name) => name.toLowerCase().includes(file));
      const crowd = godot.add(createCrowd(godot, character, { autoplay: clip }));
      const twin = new Twin(godot, source, character);
      crowd.advance(0.3);
      twin.pose(clip, 0.3);
      const skinned = twin.jointTransforms().filter(([name]) => character.get('_bind_joints').includes(name));
      expect(skinned.length).toBeGreaterThan(30);
      const gaps = skinned.map(([name, expected]) =>
        separation(crowd.get_joint_transform(0, name), expected, twin.size * 0.05),
      );
      expect(Math.max(...gaps) / twin.size).toBeLessThan(0.003);
    },
  );
});

test('a bake on a thread reports its progress, and can be cancelled', () => {
  const job = godot.script(`var shares := []
var baker := GatBaker.new()
var thread := Thread.new()
var cancel_at := 2.0
func start(scene):
	shares = []
	if not baker.progressed.is_connected(note):
		baker.progressed.connect(note)
	thread.start(baker.bake.bind(scene))
func note(share, _stage):
	shares.append(share)
	if share >= cancel_at:
		baker.cancel()`);
  const run = (cancelAt) => {
    Object.assign(job, { cancel_at: cancelAt }).start(godot.load(DEMO_MODEL));
    while (job.get('thread').is_alive()) godot.frames(5);
    return [job.get('thread').wait_to_finish(), job.get('shares')];
  };
  const [cancelled, few] = run(0.3);
  expect([cancelled, job.get('baker').get_error_message()]).toEqual([
    null,
    'Cannot bake character.glb: it was cancelled.',
  ]);
  const [character, shares] = run(2);
  expect(character.get('rig').get_clip('run').get('_data')).toEqual(
    bake(godot, DEMO_MODEL).get('rig').get_clip('run').get('_data'),
  );
  expect([shares[0], shares.at(-1), shares]).toEqual([0, 1, shares.toSorted()]);
  expect(few.length).toBeLessThan(shares.length - 3);
});

test('events are added and left out by source time, and a mask overrules the detected one', () => {
  const cut = godot.create('GatClipOptions', { source: 'take', start_time: 4, speed: 2, mask: { B1: 0.5, Nose: 1 } });
  cut.excluded_events = ['at5'];
  godot.assignArray(cut, 'added_events', [
    { name: 'early', time: 2 },
    { name: 'hit', time: 7, args: [3] },
  ]);
  const options = godot.create('GatBakeOptions');
  godot.assignArray(options, 'clips', [cut]);
  const baker = godot.create('GatBaker');
  const clip = baker.bake(buildTake(), options).get('rig').get_clip('take');
  expect([clip.get_event_names(), clip.get_event_time('hit'), clip.get('_event_arguments')]).toEqual([
    ['hit'],
    1.5,
    [[3]],
  ]);
  expect([...clip.get('mask')].slice(0, 3)).toEqual([0, 0.5, 0.5]);
  expect(baker.get_warnings()).toEqual([expect.stringMatching(/The mask of "take" names "Nose"/)]);

  godot.assignArray(cut, 'added_events', [{ name: 'hit' }]);
  expect([baker.bake(buildTake(), options), baker.get_error_message()]).toEqual([
    null,
    expect.stringMatching(/Give each a "name", a "time"/),
  ]);
});

test('a limb that reaches out is not taken for travel', () => {
  const builder = startArm(godot);
  builder.clip('reach', 1, [slide('position', 'Skeleton:B2', [0, 1, 0], [2, 1, 0])]);
  const { character } = bakeWith(builder.pack(), { clips: [{ source: 'reach', root_motion: 1 }] });
  const crowd = godot.add(createCrowd(godot, character));
  crowd.play(0, 'reach');
  crowd.seek(0, 0.5);
  expect(crowd.get_joint_transform(0, 'B2')[9]).toBeCloseTo(1, 2);
});

test('a clip baked in place loses its travel over the ground, and keeps its rise', () => {
  const builder = startArm(godot);
  builder.clip('climb', 10, [slide('position', 'Skeleton:B0', [0, 0, 0], [10, 2, 5], 10)]);
  const { character } = bakeWith(builder.pack(), { clips: [{ source: 'climb', start_time: 4, root_motion: 1 }] });
  const crowd = godot.add(createCrowd(godot, character));
  crowd.play(0, 'climb');
  crowd.seek(0, 3);
  expect([...crowd.get_joint_transform(0, 'B0')].slice(9)).toEqual([0, 1.4, 0].map((part) => expect.closeTo(part, 2)));
});
