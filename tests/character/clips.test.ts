import type { Document } from '@gltf-transform/core';
import { expect, test } from 'vitest';
import { RUN_GAIT, WALK_GAIT } from '../../tools/character/motion/loops.ts';
import { FPS } from '../../tools/character/motion/pose.ts';
import { heightRange, largestDifference, listTracks, playClip, readCharacter } from './playback.ts';

const CLIPS: string[] = ['idle', 'walk', 'run', 'wave', 'attack', 'death'];
/** Metres within which a vertex counts as touching the ground. */
const CONTACT: number = 1e-4;
const character: Document = await readCharacter();

test('has the clips that the demo plays', () => {
  expect(
    character
      .getRoot()
      .listAnimations()
      .map((clip) => clip.getName()),
  ).toEqual(CLIPS);
});

test.each(CLIPS.filter((clip) => clip !== 'death'))('%s ends as it starts', (clip) => {
  for (const { keys } of listTracks(character, clip)) {
    expect(largestDifference(keys[0], keys[keys.length - 1])).toBeLessThan(1e-6);
  }
});

test.each(['wave', 'attack', 'death'])('%s starts at the idle pose', (clip) => {
  const idle = listTracks(character, 'idle');
  for (const { node, path, keys } of listTracks(character, clip)) {
    const [match] = idle.filter((track) => track.node === node && track.path === path);
    expect(largestDifference(keys[0], match.keys[0])).toBeLessThan(1e-6);
  }
});

test('wave has tracks for the left arm only', () => {
  const arm: string[] = [];
  const [shoulder] = character
    .getRoot()
    .listNodes()
    .filter((node) => node.getName() === 'LeftShoulder');
  shoulder.traverse((node) => arm.push(node.getName()));
  expect(listTracks(character, 'wave').map(({ node }) => node.getName())).toEqual(arm);
});

test.each(CLIPS)('nothing sinks into the ground in %s', async (clip) => {
  const sunk = (await playClip(clip)).map((points, frame) => ({ frame, y: heightRange(points).bottom }));
  expect(sunk.filter(({ y }) => y < -CONTACT)).toEqual([]);
});

test.each([
  { clip: 'idle', speed: 0, stance: 1 },
  { clip: 'walk', ...WALK_GAIT },
  { clip: 'run', ...RUN_GAIT },
])('in $clip the left foot is down from the start and moves with the ground', async ({ clip, speed, stance }) => {
  const frames = await playClip(clip);
  for (let frame = 1; frame <= stance * (frames.length - 1); frame++) {
    const planted = frames[frame]
      .map((now, vertex) => ({ now, before: frames[frame - 1][vertex] }))
      .filter(({ now, before }) => Math.max(now[1], before[1]) < CONTACT);
    expect(
      planted.some(({ now }) => now[0] > 0),
      `frame ${frame}`,
    ).toBe(true);
    for (const { now, before } of planted) {
      expect(now[0] - before[0]).toBeCloseTo(0, 3);
      expect(before[2] - now[2]).toBeCloseTo(speed / FPS, 3);
    }
  }
});

test('death ends lying on the ground', async () => {
  const frames = await playClip('death');
  const { bottom, top } = heightRange(frames[frames.length - 1]);
  expect(bottom).toBeLessThan(0.005);
  expect(top).toBeLessThan(0.45);
});
