import { _Protocol } from '../data/protocol';

/** The keys of one channel of one bone or node, in the form that the kernel reads. */
export class _SourceTrack extends RefCounted {
  node: Node3D;
  /** -1 for the node itself. On a mesh, a blend shape, whose value is the x of a position. */
  bone: int;
  channel: int;
  /** Time, transition and value for each key, as Animation stores them. Transitions are all 1. */
  key_words: PackedFloat32Array = PackedFloat32Array();
  is_stepped: boolean = false;
  /** True when the last key blends round to the first. */
  wraps: boolean = false;
  /** False for a track that sets a property, which AnimationMixer does not blend from a rest pose. */
  is_transform: boolean = true;

  constructor(target: Node3D, target_bone: int, target_channel: int) {
    super();
    this.node = target;
    this.bone = target_bone;
    this.channel = target_channel;
  }

  is_shape(): boolean {
    return this.bone >= 0 && this.node instanceof MeshInstance3D;
  }

  /** Turns keys of one number into keys of a position. */
  widen_keys(): void {
    const narrow: PackedFloat32Array = this.key_words;
    this.key_words = PackedFloat32Array();
    for (const at of range(0, narrow.size(), _Protocol.KEY_VALUE + 1))
      this.key_words.append_array([
        narrow[at],
        narrow[at + _Protocol.KEY_TRANSITION],
        narrow[at + _Protocol.KEY_VALUE],
        0.0,
        0.0,
      ]);
  }

  /** A section of the kernel's request, with `words` as its keys. The kernel multiplies their values by `factor`. */
  write_section(joint: int, factor: float, words: PackedFloat32Array): PackedByteArray {
    const section: PackedFloat32Array = PackedFloat32Array();
    section.resize(_Protocol.SOURCE_KEYS);
    section[_Protocol.SOURCE_JOINT] = joint;
    section[_Protocol.SOURCE_CHANNEL] = this.channel;
    section[_Protocol.SOURCE_STEPPED] = float(this.is_stepped);
    section[_Protocol.SOURCE_WRAPS] = float(this.wraps);
    section[_Protocol.SOURCE_FACTOR] = factor;
    section.append_array(words);
    return section.to_byte_array();
  }

  /** Takes a Vector3 or a Quaternion. */
  append_key(time: float, value: unknown): void {
    const parts = value as Quaternion;
    this.key_words.append_array([time, 1.0, parts.x, parts.y, parts.z]);
    if (gd.typeof(value) === Variant.Type.TYPE_QUATERNION) this.key_words.append(parts.w);
  }
}
