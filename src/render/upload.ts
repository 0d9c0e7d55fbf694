import { _FrameLayout } from '../data/frame_layout';
import { _Layout } from '../data/layout';

/** Bytes on their way from the main thread into one of a crowd's buffers. */
export class _Upload extends RefCounted {
  binding: int;
  offset: int;
  bytes: PackedByteArray;

  constructor(target: int, byte_offset: int, contents: PackedByteArray) {
    super();
    this.binding = target;
    this.offset = byte_offset;
    this.bytes = contents;
  }

  static is_of_transforms(target: int): boolean {
    return target === _FrameLayout.BINDING_TRANSFORMS || target === _FrameLayout.BINDING_PREVIOUS_TRANSFORMS;
  }

  /** For an upload of transforms: the first instance, and the end of the last. */
  find_instances(): Vector2i {
    const size: float = _Layout.MATRIX_WORDS * 4.0;
    return Vector2i(roundi(this.offset / size), roundi((this.offset + this.bytes.size()) / size));
  }
}
