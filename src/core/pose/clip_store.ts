import { _Layout } from '../../data/layout';

/**
 * The packed clips that the core has been given. Clips can be megabytes, and many crowds may share them, so each is
 * handed over only once a query has asked for it. A mirrored clip reads its original's words.
 */
export class _ClipStore extends RefCounted {
  words: PackedInt32Array = PackedInt32Array();
  /** Each clip's header and records once more, as floats. */
  floats: PackedFloat32Array = PackedFloat32Array();
  /** By slot: the slot that holds its words, and one of the frame layout's INTERPOLATION_ values. */
  originals: PackedInt32Array = PackedInt32Array();
  interpolations: PackedInt32Array = PackedInt32Array();
  /** By original slot: where it starts in `words`, or -1, and in `floats`. */
  addresses: PackedInt32Array = PackedInt32Array();
  float_addresses: PackedInt32Array = PackedInt32Array();
  /** The original slots that were asked for and are not here. While there are any, answers are not to be used. */
  wanted: PackedInt32Array = PackedInt32Array();

  reset(new_originals: PackedInt32Array): void {
    this.words.clear();
    this.floats.clear();
    this.wanted.clear();
    this.originals.clear();
    this.originals.append_array(new_originals);
    this.addresses.resize(new_originals.size());
    this.addresses.fill(-1);
    this.float_addresses.resize(new_originals.size());
  }

  has_clip(slot: int): boolean {
    return this.addresses[this.originals[slot]] >= 0;
  }

  ask_for(slot: int): void {
    const original: int = this.originals[slot];
    if (this.addresses[original] < 0 && !this.wanted.has(original)) this.wanted.append(original);
  }

  /** Takes a clip that has passed its checks. Returns false if it has since been baked again for other joints. */
  add(slot: int, data: PackedByteArray, joint_count: int): boolean {
    if (this.has_clip(slot)) return true;
    const first_record: int = _Layout.CLIP_ENTRIES + joint_count;
    if (data.size() < first_record * 4) return false;
    if (data.decode_u32(_Layout.CLIP_ENTRIES * 4) >> _Layout.ENTRY_ADDRESS_SHIFT !== first_record) return false;
    const first: int = this.floats.size();
    const head_words: int = data.decode_u32(_Layout.CLIP_FRAMES_ADDRESS * 4);
    this.addresses[this.originals[slot]] = this.words.size();
    this.float_addresses[this.originals[slot]] = first;
    this.words.append_array(data.to_int32_array());
    this.floats.resize(first + head_words);
    for (const word of range(head_words)) this.floats[first + word] = data.decode_float(word * 4);
    return true;
  }

  /** Drops the clip that was added last. */
  take_back(slot: int): void {
    const original: int = this.originals[slot];
    this.words.resize(this.addresses[original]);
    this.floats.resize(this.float_addresses[original]);
    this.addresses[original] = -1;
  }
}
