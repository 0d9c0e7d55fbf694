// Parts of the engine's API that the converter's typings lack.

interface PackedByteArray {
  [index: int]: int;
}
interface PackedInt32Array {
  [index: int]: int;
}
interface PackedInt64Array {
  [index: int]: int;
}
interface PackedFloat32Array {
  [index: int]: float;
}
interface PackedFloat64Array {
  [index: int]: float;
}
interface PackedStringArray {
  [index: int]: string;
}
interface String {
  join(parts: string[]): string;
}
interface BoneAttachment3D {
  use_external_skeleton: boolean;
}
interface Texture2DRD {
  texture_rd_rid: RID;
}

declare class RegEx extends RefCounted {
  static create_from_string(pattern: string): RegEx;
  search(subject: string): RegExMatch | null;
  search_all(subject: string): RegExMatch[];
  sub(subject: string, replacement: string, all?: boolean): string;
}
declare class RegExMatch extends RefCounted {
  get_string(): string;
  get_start(): int;
  get_end(): int;
}

declare class VisualShader extends Shader {
  static readonly TYPE_VERTEX: int;
}
declare class VisualShaderNode extends Resource {
  static readonly PORT_TYPE_VECTOR_3D: int;
}
declare class VisualShaderNodeCustom extends VisualShaderNode {}

declare namespace Animation {
  enum LoopMode {}
}
declare namespace AnimationMixer {
  enum AnimationCallbackModeProcess {}
}
