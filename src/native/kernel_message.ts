import { _KernelLibrary } from './kernel_library';

/** A request to the native kernel, which `send` replaces with its answer. See data/protocol. */
export class _KernelMessage extends RefCounted {
  sections: PackedByteArray[] = [];
  /** Why the kernel gave no answer, or an empty string. */
  failure: string = '';

  set_bytes(section: int, bytes: PackedByteArray): void {
    if (this.sections.size() <= section) this.sections.resize(section + 1);
    this.sections[section] = bytes;
  }

  set_int(section: int, value: int): void {
    this.set_bytes(section, PackedInt32Array([value]).to_byte_array());
  }

  set_float(section: int, value: float): void {
    this.set_bytes(section, PackedFloat32Array([value]).to_byte_array());
  }

  get_int(section: int): int {
    return this.sections[section].decode_s32(0);
  }

  get_float(section: int): float {
    return this.sections[section].decode_float(0);
  }

  encode(): PackedByteArray {
    const bytes: PackedByteArray = PackedByteArray();
    for (const section of this.sections) {
      bytes.append_array(PackedInt32Array([section.size() >> 2]).to_byte_array());
      bytes.append_array(section);
    }
    return bytes;
  }

  send(): void {
    const result = _KernelLibrary.run(this.encode());
    if (gd.typeof(result) !== Variant.Type.TYPE_PACKED_BYTE_ARRAY) {
      this.failure = str(result);
      return;
    }
    const answer: PackedByteArray = result as PackedByteArray;
    this.sections = [];
    let at: int = 0;
    while (at < answer.size()) {
      const end: int = at + 4 + answer.decode_s32(at) * 4;
      this.sections.append(answer.slice(at + 4, end));
      at = end;
    }
  }
}
