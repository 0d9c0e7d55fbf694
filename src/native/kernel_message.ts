import { _KernelLibrary } from './kernel_library';

/** A request to the native kernel, which `send` replaces with its answer. See data/protocol. */
export class _KernelMessage extends RefCounted {
  sections: PackedByteArray[] = [];
  /** Why the kernel gave no answer, or an empty string. */
  failure: string = '';
  _files: Dictionary<int, FileAccess> = {};

  set_bytes(section: int, bytes: PackedByteArray): void {
    if (this.sections.size() <= section) this.sections.resize(section + 1);
    this.sections[section] = bytes;
  }

  /** The section is all of the file, which is read as the message is sent. */
  set_file(section: int, file: FileAccess): void {
    this.set_bytes(section, PackedByteArray());
    this._files.set(section, file);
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

  send(): void {
    const answer: unknown[] = this.ask((section: int) => _KernelMessage._get_byte_type(section));
    if (this.failure !== '') return;
    this.sections = [];
    this.sections.assign(answer as PackedByteArray[]);
  }

  /** Returns the answer as packed arrays, of the types that `get_type` gives their indices. That saves copying each again. */
  ask(get_type: Callable): unknown[] {
    const request: unknown[] = [];
    request.assign(this.sections);
    for (const section of this._files.keys()) request[section] = this._files.get(section);
    this._files.clear();
    const result = _KernelLibrary.run(request, get_type);
    if (gd.typeof(result) === Variant.Type.TYPE_ARRAY) return result as unknown[];
    this.failure = str(result);
    return [];
  }

  static _get_byte_type(_section: int): int {
    return Variant.Type.TYPE_PACKED_BYTE_ARRAY;
  }
}
