import { _Words } from '../../data/words';

/** What the writer and the reader of a rig's JSON agree on. docs/formats.md describes it. */
export class _RigJson extends RefCounted {
  static digest(bytes: PackedByteArray): string {
    const hashing: HashingContext = new HashingContext();
    hashing.start(HashingContext.HASH_MD5);
    if (!bytes.is_empty()) hashing.update(bytes);
    return hashing.finish().hex_encode();
  }

  /** A joint's fields that are lists of numbers, each with the value that it has when left out. */
  static list_joint_defaults(): Dictionary<string, PackedFloat32Array> {
    const defaults: Dictionary<string, PackedFloat32Array> = {};
    defaults.set('position', PackedFloat32Array([0, 0, 0]));
    defaults.set('rotation', PackedFloat32Array([0, 0, 0, 1]));
    defaults.set('scale', PackedFloat32Array([1, 1, 1]));
    defaults.set('offset', _Words.rows_of(Transform3D.IDENTITY));
    defaults.set('skin_box', PackedFloat32Array([0, 0, 0, -1, -1, -1]));
    return defaults;
  }
}

export namespace _RigJson {
  export const FORMAT: string = 'gat-rig';
  export const VERSION: int = 2;
  /** In the order of Animation.LoopMode. */
  export const LOOP_MODES: string[] = ['none', 'linear', 'pingpong'];
  /** In the order of GatClip's constants. */
  export const INTERPOLATIONS: string[] = ['stepped', 'linear', 'smooth'];
}
