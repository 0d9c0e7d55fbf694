/**
 * Word offsets of everything that scripts, the kernel and the shaders all read. A word is four bytes.
 * The build copies these constants to the kernel and, prefixed with GAT_, to the shaders.
 */
export class _Layout extends RefCounted {}

export namespace _Layout {
  // A joint's local pose. Channels are position, rotation and scale, in that order.
  export const POSE_POSITION: int = 0;
  export const POSE_ROTATION: int = 3;
  export const POSE_SCALE: int = 7;
  export const POSE_WORDS: int = 10;
  export const CHANNEL_POSITION: int = 0;
  export const CHANNEL_ROTATION: int = 1;
  export const CHANNEL_SCALE: int = 2;
  export const CHANNELS: int = 3;

  // A transform is three rows of basis and origin, as in a MultiMesh. A box is a centre and a half size.
  export const MATRIX_WORDS: int = 12;
  export const BOX_HALF_SIZE: int = 3;
  export const BOX_WORDS: int = 6;

  // A packed clip: this header, one entry a joint, track records, then frames. Addresses count from the header.
  export const CLIP_FRAME_COUNT: int = 0;
  export const CLIP_FRAME_RATE: int = 1;
  export const CLIP_LENGTH: int = 2;
  export const CLIP_FRAME_WORDS: int = 3;
  export const CLIP_FRAMES_ADDRESS: int = 4;
  export const CLIP_BOUNDS: int = 5;
  export const CLIP_ENTRIES: int = 11;

  // An entry: three bits of flags a channel, whether the source had any track and a rotation track for the joint,
  // and the address of its records.
  export const TRACK_STORED: int = 1;
  export const TRACK_ANIMATED: int = 2;
  export const TRACK_STEPPED: int = 4;
  export const TRACK_FLAG_BITS: int = 3;
  export const ENTRY_TRACKED: int = 512;
  export const ENTRY_ROTATION_TRACKED: int = 1024;
  export const ENTRY_ADDRESS_SHIFT: int = 11;
  // A scale that is stepped but not stored marks a discrete track of visibility or of a material.
  export const ENTRY_DISCRETE: int = 256;
  export const ENTRY_DISCRETE_MASK: int = 320;
  // An AnimationPlayer does not fade such a track, so there the newest clip outweighs those that fade out by this much.
  export const DISCRETE_WEIGHT: float = 1000000.0;
  // An AnimationMixer blends visibility as a number, and shows the node from this on.
  export const LEAST_VISIBLE: float = 0.5;

  // A constant track's record is its value. An animated one's is minimum, step size, and a field for xy and for zw.
  // A field holds two bit widths and where the pair starts in a frame. A pair wider than a word takes two words.
  export const FIELD_MASK: int = 31;
  export const FIELD_SECOND_WIDTH_SHIFT: int = 5;
  export const FIELD_BIT_SHIFT: int = 10;
  export const FIELD_WORD_SHIFT: int = 15;
  export const TRACK_FIELDS: int = 2;
  // A stepped track shows the next frame this close to it, in frames, so that rounding never delays a step.
  export const STEP_THRESHOLD: float = 0.999;

  // Vertex animation is frame after frame, and in each a record for every column. A record's first two words hold the
  // offset from the mesh as three 16-bit shares of the character's range, then the octahedral normal as two bytes.
  // Where the mesh has tangents, a third word holds the tangent, a byte for each axis.
  // A clip of such a rig has no tracks, and each of its frames is one word: the number of the frame to show.
  export const VERTEX_WORDS: int = 2;
  export const VERTEX_WORDS_WITH_TANGENT: int = 3;

  // A vertex's blend shapes are a run of deltas. The first two words of one are four halves: the offset's x, y and z, and
  // the shape, plus IS_LAST where the run ends. The next two change the normal and the tangent, TURN_BITS for each axis.
  // A code is its ZERO plus so many steps.
  export const DELTA_WORDS: int = 4;
  export const DELTA_IS_LAST: int = 32768;
  export const DELTA_OFFSET_ZERO: int = 32768;
  export const DELTA_TURN_BITS: int = 10;
  export const DELTA_TURN_ZERO: int = 512;
  export const DELTA_TURN_STEP: float = 0.00390625;
  // A vertex names its run in a float.
  export const DELTA_MAX_RECORDS: int = 16777215;
}
