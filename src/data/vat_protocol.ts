/** The kernel's messages about vertex animation. See protocol.ts. */
export class _VatProtocol extends RefCounted {}

export namespace _VatProtocol {
  export const VAT_TASK: int = 1;
  export const VAT_DECODE: int = 1;
  export const VAT_FIND_LOOKUP: int = 2;
  export const VAT_BUILD_MESH: int = 3;
  export const VAT_POSE: int = 4;
  export const VAT_READ_TEXELS: int = 5;
  export const VAT_JUDGE_TEXELS: int = 6;
  export const VAT_QUANTIZE: int = 7;
  export const VAT_MEASURE_GAP: int = 8;
  export const VAT_WRITE_TEXELS: int = 9;
  export const VAT_EXPORT_SURFACE: int = 10;

  // As floats, this many fill 768 MiB.
  export const VAT_MAX_TEXELS: int = 67108864;
  // How a texture stores a number.
  export const VAT_SAMPLE_BYTE: int = 0;
  export const VAT_SAMPLE_SHORT: int = 1;
  export const VAT_SAMPLE_HALF: int = 2;
  export const VAT_SAMPLE_FLOAT: int = 3;

  // VAT_DECODE takes an EXR or PNG file.
  export const VAT_FILE: int = 2;
  // Its answer. Texels are RGB floats, from the top row down. The filled rows are the first and last that are not black.
  export const VAT_IMAGE_TEXELS: int = 0;
  export const VAT_IMAGE_WIDTH: int = 1;
  export const VAT_IMAGE_HEIGHT: int = 2;
  export const VAT_IMAGE_SAMPLE: int = 3;
  export const VAT_IMAGE_FILLED_ROWS: int = 4;
  export const VAT_IMAGE_BOX: int = 5;

  // VAT_FIND_LOOKUP asks whether a UV set points at the columns of a texture.
  export const VAT_LOOKUP_UVS: int = 2;
  export const VAT_LOOKUP_WIDTH: int = 3;
  export const VAT_LOOKUP_HEIGHT: int = 4;
  // Its answer, both empty if not: the rising v of each block of rows, and each vertex's block * width + column.
  export const VAT_FOUND_MARKS: int = 0;
  export const VAT_FOUND_SLOTS: int = 1;

  // The tasks on a model. A pose is a matrix for each bind and then a weight for each blend shape.
  export const VAT_REST_POSE: int = 2;
  export const VAT_BIND_COUNT: int = 3;
  export const VAT_FRAME_COUNT: int = 4;
  export const VAT_RECORD_WORDS: int = 5;
  export const VAT_RECOMPUTES_NORMALS: int = 6;
  export const VAT_POSES: int = 7;
  // Texels come frame after frame, and a vertex's slot is its texel in each. A map takes a texel to Godot's axes.
  export const VAT_SLOTS: int = 8;
  export const VAT_POSITION_TEXELS: int = 9;
  export const VAT_POSITION_MAP: int = 10;
  export const VAT_IS_ABSOLUTE: int = 11;
  export const VAT_NORMAL_TEXELS: int = 12;
  export const VAT_NORMAL_MAP: int = 13;
  // Then a group for each source surface: a part as in protocol.ts, and its blend shapes, each positions and then normals.
  export const VAT_PARTS: int = 14;
  export const VAT_PART_SHAPES: int = 15;
  export const VAT_PART_FIRST_SHAPE: int = 16;
  export const VAT_PART_SHAPES_ARE_RELATIVE: int = 17;
  export const VAT_PART_SECTIONS: int = 18;

  // VAT_BUILD_MESH answers with a group for each surface: as in protocol.ts, but it ends with each vertex's mesh number,
  // which is empty for a lone mesh, and its column, from 1.
  export const VAT_SURFACE_MESH_NUMBERS: int = 12;
  export const VAT_SURFACE_COLUMNS: int = 13;
  export const VAT_SURFACE_SECTIONS: int = 14;

  // VAT_POSE and VAT_READ_TEXELS answer with drafts: records whose offsets are still three floats.
  export const VAT_DRAFTS: int = 0;
  export const VAT_OFFSET_BOX: int = 1;
  export const VAT_FRAME_BOXES: int = 2;

  // VAT_JUDGE_TEXELS answers with means. The first three are shares of the mesh's size.
  export const VAT_START_AS_OFFSETS: int = 0;
  export const VAT_START_AS_POSITIONS: int = 1;
  export const VAT_STRAIN: int = 2;
  export const VAT_NORMAL_AGREEMENT: int = 3;
  export const VAT_NORMAL_LENGTH_ERROR: int = 4;

  // The tasks on drafts or records, which also take VAT_FRAME_COUNT and VAT_RECORD_WORDS. A range is a corner and a size.
  export const VAT_RECORDS: int = 2;
  export const VAT_RANGE: int = 3;
  // VAT_QUANTIZE answers with records, and VAT_MEASURE_GAP with the farthest that a vertex moves between two frames.
  export const VAT_RESULT: int = 0;

  // The exports, which also take the maps and VAT_IS_ABSOLUTE. Here a map takes a vector to its texel.
  export const VAT_FIRST_FRAME: int = 6;
  export const VAT_MESH_POSITIONS: int = 7;
  export const VAT_MESH_COLUMNS: int = 8;
  export const VAT_MESH_TANGENTS: int = 9;
  export const VAT_WRITES_NORMALS: int = 12;
  export const VAT_WIDTH: int = 14;
  export const VAT_IS_REVERSED: int = 15;
  export const VAT_SAMPLE: int = 16;
  export const VAT_MARKS: int = 17;
  // VAT_WRITE_TEXELS answers with the box of the texels, and each block's row of each frame as its file holds it.
  export const VAT_WRITTEN_BOX: int = 0;
  export const VAT_WRITTEN_ROWS: int = 1;
  // VAT_EXPORT_SURFACE answers with the arrays of protocol.ts in the first frame, and the lookup as ARRAY_UVS.
}
