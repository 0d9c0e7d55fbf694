// Parts of the engine's API that vertex animation needs, and that the converter's typings lack.

interface GLTFState {
  set_handle_binary_image(method: int): void;
}
declare namespace GLTFState {
  const HANDLE_BINARY_EMBED_AS_UNCOMPRESSED: int;
}
interface GLTFDocument {
  append_from_file(path: string, state: GLTFState, flags: int): int;
  generate_scene(state: GLTFState): Node | null;
}
interface RegExMatch {
  get_string(group: int): string;
}
interface TextEdit {
  placeholder_text: string;
}
interface AcceptDialog {
  ok_button_text: string;
}
