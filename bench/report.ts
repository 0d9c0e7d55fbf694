// A run as text: what each section measured, and then the targets.
import { tabulateFar, tabulateMillion, tabulateOcclusion } from './far_and_hidden.ts';
import { tabulateQuality } from './quality.ts';
import { type Parsing, RESOLUTION, type Result, type Sections, type Timing } from './result.ts';
import { readPicture } from './rows.ts';
import { ACTIVE_CALLS, jointsASecond, listPeaks, listRows, rawClipBytes } from './targets.ts';
import { figure, megabytes, milliseconds, percent, times, whole } from './units.ts';

export const CONTENDERS = [
  ['skeletons', 'Skeleton3D nodes'],
  ['statues', 'Standing still'],
  ['textures', 'Vertex textures'],
  ['crowd', 'Gat crowd'],
] as const;
export const POSERS = [
  ['skeletons', 'Skeleton3D, one clip'],
  ['oneClip', 'Gat crowd, one clip'],
  ['fourLayers', 'Gat crowd, four layers'],
] as const;
const TIMING_HEADS = ['Frame', 'Main thread', 'Draw calls'];

export function describeHardware({ device, isSoftware }: Result): string {
  return isSoftware ? `${device}: a software driver, whose times say little about a GPU` : device;
}

export function formatReport(result: Result): string {
  const { field, untouched, active, pose, moves, scale, bake, forms, sequence, compatibility } = result;
  const tables = [
    field && tabulateField(field, result),
    result.quality && tabulateQuality(result.quality, result),
    result.far && tabulateFar(result.far, result),
    result.million && tabulateMillion(result.million),
    result.occlusion && tabulateOcclusion(result.occlusion, 'Forward+'),
    result.mobile && tabulateOcclusion(result.mobile, 'Mobile'),
    result.variation && tabulateVariation(result.variation),
    untouched && [['Untouched', ...TIMING_HEADS], ...untouched.map((step) => [whole(step.count), ...listTimes(step)])],
    active && tabulateActive(active),
    result.movement && tabulateSteps(result.movement),
    result.movement && tabulateWalking(result.movement),
    pose && tabulatePose(pose),
    moves && tabulateMoves(moves),
    scale && tabulateScale(scale),
    bake && [
      ['Baking', 'Gat', 'Peer'],
      ["Time, and Godot's import", milliseconds(bake.bakeMs), milliseconds(bake.importMs)],
      ['Clips, and raw frames', megabytes(bake.clipBytes), megabytes(rawClipBytes(bake))],
    ],
    forms && tabulateParsing(forms),
    sequence && tabulateSequence(sequence),
    compatibility && tabulateOpenGl(`${whole(result.count)} on Compatibility`, compatibility),
    result.zink && tabulateOpenGl('The same through Zink', result.zink),
    [
      ['Measure', 'Reached', 'Target', ''],
      ...listRows(result).map((row) => [row.measure, row.reached, row.target, row.isMet ? 'met' : 'MISSED']),
    ],
  ];
  return [
    '',
    `${result.model} at ${RESOLUTION}, Godot ${result.engine}, ${result.processor}`,
    describeHardware(result),
    ...(result.isCpuExact ? [] : ["This system gives no thread times: the main thread is by the engine's own timers."]),
    ...(result.isSmall ? ['This is a small run: its figures are not those that the targets are for.'] : []),
    ...tables.flatMap((rows) => (rows ? ['', ...formatTable(rows)] : [])),
    '',
    `Pictures, chart and result.json: ${result.folder}`,
  ].join('\n');
}

function listTimes({ frameMs, cpuMs, drawCalls }: Timing): string[] {
  return [milliseconds(frameMs), milliseconds(cpuMs), whole(drawCalls)];
}

function tabulateField(field: Sections['field'], result: Result): string[][] {
  const skeletons = readPicture(result, 'skeletons-outline');
  return [
    [`${whole(result.count)} on ${field.clips.join(', ')}`, ...TIMING_HEADS, 'Triangles', 'Covered', 'Overlap'],
    ...CONTENDERS.map(([name, label]) => {
      const outline = readPicture(result, `${name}-outline`);
      const shares = [outline.coverage() / skeletons.coverage(), outline.overlap(skeletons)];
      return [label, ...listTimes(field[name]), whole(field[name].triangles), ...shares.map(percent)];
    }),
    ["  of which the engine's", '', milliseconds(field.crowd.engineCpuMs), '', '', '', ''],
  ];
}

function tabulateVariation({ plain, varied, regions, textures }: Sections['variation']): string[][] {
  return [
    ['The field', ...TIMING_HEADS],
    ['All alike', ...listTimes(plain)],
    [`Sizes, ${regions} colour regions, ${textures} texture variants`, ...listTimes(varied)],
  ];
}

function tabulateOpenGl(title: string, { skeletons, crowd }: Sections['compatibility']): string[][] {
  return [
    [title, ...TIMING_HEADS],
    ['Skeleton3D nodes', ...listTimes(skeletons)],
    ['Gat crowd', ...listTimes(crowd)],
  ];
}

function tabulateActive(active: Sections['active']): string[][] {
  const microseconds = (value: number): string => `${figure(value)} µs`;
  return [
    [`Commanding ${whole(active.count)}, ${active.isNative ? 'native core' : 'GDScript core'}`, 'Main thread'],
    ['MultiMesh.set_instance_transform()', microseconds(active.yardstickUs)],
    ['AnimationPlayer.play()', microseconds(active.playerUs)],
    ...ACTIVE_CALLS.map(([key, name]) => [name, microseconds(active[key])]),
    ['A frame of a game', milliseconds(active.gameMs)],
    ['A frame of 200 Skeleton3D nodes', milliseconds(active.skeletonsMs)],
    ['A frame of 200 crowds of 10', milliseconds(active.smallCrowdsMs)],
    ['A frame of one crowd of 2,000', milliseconds(active.oneCrowdMs)],
  ];
}

function tabulateSteps({ steps, count, serverMs, isNative }: Sections['movement']): string[][] {
  return [
    [`A step, ${isNative ? 'native core' : 'GDScript core'}`, 'One thread', 'Two threads', 'At rest', 'Agents a ms'],
    ...steps.map((step) => [
      whole(step.count),
      ...[step.oneThreadMs, step.twoThreadsMs, step.restingMs].map(milliseconds),
      whole(step.count / step.oneThreadMs),
    ]),
    [`${whole(count)} in NavigationServer3D`, milliseconds(serverMs), '', '', whole(count / serverMs)],
  ];
}

function tabulateWalking(movement: Sections['movement']): string[][] {
  return [
    [`${whole(movement.count)} walking`, 'Main thread'],
    ['A frame, in counterflow', milliseconds(movement.walkingMs)],
    ['A frame of 100 Skeleton3D nodes', milliseconds(movement.skeletonsMs)],
    ["A second's worst frame, in the town", milliseconds(movement.worstFrameMs)],
    ['The same after a new goal for all', milliseconds(movement.worstOrderedFrameMs)],
  ];
}

function tabulatePose(pose: Sections['pose']): string[][] {
  return [
    ['Posing', 'Joints', 'Frame', 'Million a second'],
    ...POSERS.map(([name, label]) => {
      const timing = pose[name];
      return [label, whole(timing.joints), milliseconds(timing.frameMs), figure(jointsASecond(timing) / 1e6)];
    }),
  ];
}

function tabulateMoves({ count, crowdMs, multimeshMs }: Sections['moves']): string[][] {
  return [
    [`Moving ${whole(count)}`, 'Gat crowd', 'MultiMesh'],
    ['With a custom AABB', milliseconds(crowdMs), milliseconds(multimeshMs)],
  ];
}

function tabulateScale({ joints, steps }: Sections['scale']): string[][] {
  return [
    [`Demo character, ${joints} joints`, ...TIMING_HEADS, 'Video memory'],
    ...steps.map((step) => [whole(step.count), ...listTimes(step), megabytes(step.videoBytes)]),
  ];
}

function tabulateParsing(forms: Parsing[]): string[][] {
  return [
    ['Parsing', 'File', 'GatMeshReader', 'meshio', 'Faster'],
    ...forms.map(({ name, bytes, readerMs, meshioMs }) => [
      name,
      megabytes(bytes),
      milliseconds(readerMs),
      milliseconds(meshioMs),
      times(meshioMs / readerMs),
    ]),
  ];
}

function tabulateSequence({ cacheMb, memoryBytes, videoBytes }: Sections['sequence']): string[][] {
  const ends = listPeaks([...memoryBytes.keys()]);
  return [
    [`Sequence with a cache of ${cacheMb} MiB`, ...ends.map((frame) => `To frame ${frame}`)],
    ['Memory', ...listPeaks(memoryBytes).map(megabytes)],
    ['Video memory', ...listPeaks(videoBytes).map(megabytes)],
  ];
}

function formatTable(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) =>
    row.map((cell, at) => (at === 0 ? cell.padEnd(widths[at]) : cell.padStart(widths[at]))).join('   '),
  );
}
