// What a run measures. The scripts in scene/ write it as JSON.

export const RESOLUTION = '640x360';
export const SECTIONS = [
  'field',
  'quality',
  'far',
  'million',
  'occlusion',
  'mobile',
  'variation',
  'untouched',
  'active',
  'movement',
  'pose',
  'moves',
  'scale',
  'bake',
  'parsing',
  'sequence',
  'compatibility',
];
export const SEQUENCE_LENGTH = 1000;

export interface Timing {
  frameMs: number;
  /** Of the main thread. */
  cpuMs: number;
  drawCalls: number;
}

/** Of our frame to the peer's, when the two take turns. */
export interface Ratios {
  /** The median. */
  ratio: number;
  /** Of each round, in rising order. */
  ratios: number[];
}

export type Duel = Ratios & Record<'ours' | 'peer', Timing>;

/** A crowd's size, and the GPU's counts. `drawn` includes the impostors and the points. */
export type Counts = Record<'count' | 'drawn' | 'impostors' | 'points', number>;

/** `drawnWithout` is with occlusion culling off. */
export type Occluded = Counts & { drawnWithout: number };

export interface ScaleStep extends Timing, Counts {
  videoBytes: number;
  largestBufferBytes: number;
  textureSide: number;
}

/** One form of mesh file. The times are the CPU's. */
export interface Parsing {
  name: string;
  isBinary: boolean;
  bytes: number;
  readerMs: number;
  meshioMs: number;
}

export interface Sections {
  /** `engineCpuMs` is the main thread with the add-on's scripts and passes stopped. `triangles` leave out shadows. */
  field: Record<'skeletons' | 'statues' | 'textures', Timing & { triangles: number }> & {
    crowd: Timing & { triangles: number; engineCpuMs: number };
    clips: string[];
  } & Ratios;
  far: { quads: (Duel & Counts & { pixels: number })[]; meshes: Duel & Counts };
  /** The crowd fills `screenShare` of the width and height. `lastImpostors` is the share of quads among the last instances. */
  million: Timing & Counts & Record<'videoBytes' | 'screenShare' | 'lastImpostors', number>;
  /** Nothing is hidden in the `open` scenes. */
  occlusion: { wall: Occluded; town: Duel & Occluded; meshTown: Duel & Occluded; open: (Duel & Occluded)[] };
  mobile: Sections['occlusion'];
  /** The field's crowd, without and with a variation. */
  /** Each level, then cards and points: the size at which it first shows, and the share of instances drawn with it. */
  quality: { name: string; pixels: number; drawnShare: number }[];
  variation: Record<'plain' | 'varied', Timing> & { regions: number; textures: number };
  compatibility: Record<'skeletons' | 'crowd', Timing> & Ratios;
  untouched: (Timing & { count: number })[];
  /** The main thread's time for one call, or for one instance of a bulk call. Those in milliseconds are for a frame. */
  active: Record<
    | `${'yardstick' | 'player' | 'play' | 'selection' | 'blendSpace' | 'joint' | 'radius' | 'ray' | 'rootMotion' | 'save' | 'load'}Us`
    | `${'game' | 'skeletons' | 'oneCrowd' | 'smallCrowds' | 'settledFew' | 'settledMany'}Ms`
    | 'commandedBytes'
    | 'count',
    number
  > & { isNative: boolean };
  /** The part of `active` that runs on Compatibility. Times are up to where the engine begins to draw. */
  activeOpenGl: Record<'count' | 'gameMs' | 'skeletonsMs', number>;
  /** Each of `steps` has the time of one step. The other times in milliseconds are the main thread's, for `count` agents. */
  movement: Record<
    'count' | `${'server' | 'walking' | 'skeletons' | 'setOff' | 'worstFrame' | 'worstOrderedFrame'}Ms`,
    number
  > & {
    feet: Record<'speeds' | 'slides', number[]>;
    isNative: boolean;
    steps: Record<'count' | `${'resting' | 'oneThread' | 'twoThreads'}Ms`, number>[];
  };
  /** `joints` are those posed in a frame. */
  pose: Record<'skeletons' | 'oneClip' | 'fourLayers', Timing & { joints: number }>;
  moves: Record<'count' | 'multimeshMs' | 'crowdMs', number>;
  scale: { joints: number; textureLimit: number; steps: ScaleStep[] };
  bake: { bakeMs: number; importMs: number; clipBytes: number; seconds: number; joints: number };
  /** Milliseconds, by the file's name. */
  parsing: Record<string, number>;
  /** The memory after each frame. */
  sequence: { shown: number; cacheMb: number; memoryBytes: number[]; videoBytes: number[] };
}

export interface Result extends Partial<Sections> {
  /** Compatibility again, through Zink, where the driver is a software one. */
  zink?: Sections['compatibility'];
  /** The parsing section's times, with meshio's. */
  forms?: Parsing[];
  engine: string;
  processor: string;
  device: string;
  isSoftware: boolean;
  isCpuExact: boolean;
  isSmall: boolean;
  model: string;
  /** Of the field. */
  count: number;
  /** Holds the run's pictures. */
  folder: string;
}
