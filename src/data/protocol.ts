/**
 * The kernel's messages. A message is a list of sections, each some integers, some floats, or the bytes of a file.
 * The constants are section numbers, and word offsets inside the short sections.
 */
export class _Protocol extends RefCounted {}

export namespace _Protocol {
  // Zeros that follow each section of a request, so that a parser may look ahead.
  export const SPARE_BYTES: int = 16;

  export const OPERATION: int = 0;
  export const BUILD_MESH: int = 1;
  export const PACK_CLIP: int = 2;
  // These two have protocols of their own: file_protocol.ts and vat_protocol.ts.
  export const MESH_FILE: int = 3;
  export const VERTEX_ANIMATION: int = 4;

  // BUILD_MESH: these sections, then a group for each source surface.
  export const MESH_JOINT_COUNT: int = 1;
  // The most levels to make, and then the albedo of each built surface, which they are to keep.
  export const MESH_LEVELS: int = 2;
  export const MESH_BIND_JOINTS: int = 3;
  export const MESH_BIND_MATRICES: int = 4;
  // For each sample pose, each bind's skinning matrix and that matrix's rotation.
  export const MESH_POSE_MATRICES: int = 5;
  export const MESH_POSE_ROTATIONS: int = 6;
  export const MESH_SHAPES: int = 7;
  export const MESH_PARTS: int = 8;
  // MESH_SHAPES is all floats. For each blend shape of each source surface: these words, and then as many positions,
  // normals and tangents as that has. SHAPE_PART is the surface's first section.
  export const SHAPE_PART: int = 0;
  export const SHAPE_NUMBER: int = 1;
  export const SHAPE_IS_RELATIVE: int = 2;
  export const SHAPE_ARRAYS: int = 3;
  // An albedo is these floats, and then its texture in sRGB, a word for each texel. The colour is linear.
  export const ALBEDO_COLOR: int = 0;
  export const ALBEDO_UV_SCALE: int = 3;
  export const ALBEDO_UV_OFFSET: int = 5;
  export const ALBEDO_USES_VERTEX_COLORS: int = 7;
  export const ALBEDO_ARE_VERTEX_COLORS_SRGB: int = 8;
  export const ALBEDO_WIDTH: int = 9;
  export const ALBEDO_HEIGHT: int = 10;
  export const ALBEDO_IS_TWO_SIDED: int = 11;
  // A triangle may move between surfaces of one family. -1 for a surface whose triangles must keep their UVs.
  export const ALBEDO_FAMILY: int = 12;
  export const ALBEDO_TEXELS: int = 13;

  // Both a source surface and a built one begin with these arrays. An absent array is empty.
  export const ARRAY_POSITIONS: int = 0;
  export const ARRAY_NORMALS: int = 1;
  export const ARRAY_TANGENTS: int = 2;
  export const ARRAY_COLORS: int = 3;
  export const ARRAY_UVS: int = 4;
  export const ARRAY_UV2S: int = 5;
  export const ARRAY_BINDS: int = 6;
  export const ARRAY_WEIGHTS: int = 7;
  export const ARRAY_INDICES: int = 8;
  export const ARRAY_SURFACE: int = 9;
  export const PART_FLIPS_WINDING: int = 10;
  export const PART_MATRIX: int = 11;
  export const PART_BIND_MAP: int = 12;
  export const PART_MESH_NUMBER: int = 13;
  // 0 for the full mesh, and from 1 for the user's own levels of detail.
  export const PART_LEVEL: int = 14;
  // CUSTOM0, as four floats for each vertex. Empty unless a shader reads it.
  export const PART_CUSTOMS: int = 15;
  export const PART_SECTIONS: int = 16;

  // Its answer: these sections, then a group for each surface of each level.
  export const BUILT_SKIN_BOXES: int = 0;
  export const BUILT_SIZE: int = 1;
  export const BUILT_ERRORS: int = 2;
  // For each level, the most joints that one vertex follows.
  export const BUILT_INFLUENCES: int = 3;
  export const BUILT_SHAPE_RECORDS: int = 4;
  export const BUILT_SHAPE_STEP: int = 5;
  // It ends with the last shape that changes anything.
  export const BUILT_SHAPE_REACHES: int = 6;
  export const BUILT_SURFACES: int = 7;
  export const SURFACE_LEVEL: int = 10;
  export const SURFACE_EXTRA_INFLUENCES: int = 11;
  export const SURFACE_SHAPE_LISTS: int = 12;
  export const SURFACE_MESH_NUMBERS: int = 13;
  export const SURFACE_CUSTOMS: int = 14;
  export const SURFACE_SECTIONS: int = 15;

  // PACK_CLIP: these sections, then one for each track.
  export const RIG_PARENTS: int = 1;
  export const RIG_REST_POSES: int = 2;
  export const RIG_STILL_POSES: int = 3;
  export const RIG_OFFSETS: int = 4;
  export const RIG_SKIN_BOXES: int = 5;
  export const RIG_SIZE: int = 6;
  export const SOURCE_LENGTH: int = 7;
  export const SOURCE_TOLERANCE: int = 8;
  // The range of the source to pack, and how fast it plays.
  export const SOURCE_START: int = 9;
  export const SOURCE_END: int = 10;
  export const SOURCE_SPEED: int = 11;
  // The last joints are blend shapes. For each, the metres that the skin moves for a value of 1.
  export const RIG_SHAPE_REACHES: int = 12;
  export const SOURCE_TRACKS: int = 13;
  // A track is all floats: these words, and then its keys.
  export const SOURCE_JOINT: int = 0;
  export const SOURCE_CHANNEL: int = 1;
  export const SOURCE_STEPPED: int = 2;
  export const SOURCE_WRAPS: int = 3;
  export const SOURCE_FACTOR: int = 4;
  export const SOURCE_KEYS: int = 5;
  // A key as Animation stores it: time, transition, value.
  export const KEY_TRANSITION: int = 1;
  export const KEY_VALUE: int = 2;

  // Its answer.
  export const PACKED_WORDS: int = 0;
  export const PACKED_ERROR: int = 1;
  export const PACKED_SEAM: int = 2;
  export const PACKED_MASK: int = 3;
  export const PACKED_IS_PARTIAL: int = 4;
  export const PACKED_BENT_POSE: int = 5;
  // How well a clip's end fits its start. NEAR will do for a clip that is known to be a cycle.
  export const SEAM_OPEN: int = 0;
  export const SEAM_NEAR: int = 1;
  export const SEAM_CLOSED: int = 2;
}
