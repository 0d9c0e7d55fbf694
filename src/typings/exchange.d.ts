// Parts of the engine's API that reading and writing files needs, and that the converter's typings lack.

interface PackedVector3Array {
  [index: int]: Vector3;
}

declare class GLTFState extends Resource {}
declare class GLTFDocument extends Resource {
  static ROOT_NODE_MODE_KEEP_ROOT: int;
  root_node_mode: int;
  append_from_scene(node: Node, state: GLTFState): int;
  generate_buffer(state: GLTFState): PackedByteArray;
}

declare namespace String {
  function humanize_size(size: int): string;
  function num(number: float, decimals: int): string;
  function num_int64(number: int, base: int): string;
  function num_scientific(number: float): string;
}
