import { GatCharacter } from '../../data/gat_character';
import { GatRig } from '../../data/gat_rig';
import { _JsonReader } from '../../data/json_reader';
import { _JsonValue } from '../../data/json_value';
import { _RigCheck } from '../../data/rig_check';
import { _TextReader } from '../../data/text_reader';
import { _VatFiles } from '../vat/vat_files';
import { _FileSet } from './file_set';
import { _JointTexture } from './joint_texture';
import { _RigReader } from './rig_reader';
import { _RigWriter } from './rig_writer';
import { GatVatExportOptions } from './vat/gat_vat_export_options';
import { _VatExport } from './vat/vat_export';

/**
 * Moves baked data in and out of Godot: a [GatRig] as JSON, and a [GatCharacter] as a joint texture or a vertex animation texture.
 *
 * Only [method save_vat] needs native code. A call that fails returns null, false or an empty string, and changes no file.
 * [codeblock]
 * var exchange := GatExchange.new()
 * if not exchange.save_rig_json(character.rig, "user://knight.json"):
 *     push_error(exchange.get_error_message())
 * [/codeblock]
 */
export class GatExchange extends RefCounted {
  _error_message: string = '';

  /** Writes [method rig_to_json] to a file, in a folder that exists. */
  save_rig_json(rig: GatRig | null, path: string): boolean {
    const action: string = `save the rig as "${path}"`;
    const text: string = this._write_rig(rig, action);
    if (text === '') return false;
    const bytes: PackedByteArray = text.to_utf8_buffer();
    if (bytes.size() > _TextReader.MOST_BYTES) {
      const size: string = String.humanize_size(bytes.size());
      return this._settle(action, `it would be ${size}, which is too large to load again. Bake fewer clips.`);
    }
    const files: _FileSet = new _FileSet();
    files.add(path, bytes);
    return this._settle(action, files.save());
  }

  /** Reads a file that [method save_rig_json] wrote, in UTF-8 or UTF-16. Returns null if any of it is wrong. */
  load_rig_json(path: string): GatRig | null {
    return this._read_rig(_JsonReader.read_file(path), `load "${path}"`);
  }

  /** The joints, clips and events, with nothing lost. It fails if an event's arguments hold an object or a callable. */
  rig_to_json(rig: GatRig | null): string {
    return this._write_rig(rig, 'write the rig as JSON');
  }

  /** Makes a new rig from what [method rig_to_json] gave. The text is checked in full, and can run no code. */
  rig_from_json(text: string): GatRig | null {
    return this._read_rig(_JsonReader.parse(text), 'read the JSON as a rig');
  }

  /**
   * Writes the skinning matrices of every clip as a texture for another engine. [param path] ends in .png or .exr.
   * Two more files go beside it: [param path] + ".json" describes it, and [param path] + ".glb" is the mesh.
   * Each clip gets at least [param frame_rate] frames a second, which is above 0 and at most 1000.
   */
  save_joint_texture(character: GatCharacter | null, path: string, frame_rate: float = 30.0): boolean {
    let problem: string = this._find_character_problem(character);
    if (problem === '') problem = this._find_texture_problem(path, frame_rate);
    if (problem === '') problem = new _JointTexture(character as GatCharacter, path, frame_rate).save();
    return this._settle(`save the joint texture "${path}"`, problem);
  }

  /**
   * Writes a character of vertex animation in the layout of a Blender exporter, with its mesh, normals and sidecars.
   * [param path] ends in .exr or .png, and each file adds a suffix to its name: "flag.exr" gives "flag_vat.exr",
   * "flag_vat.glb" and so on. Files of those names are replaced. Returns the paths, or none on failure. The first
   * two are the mesh and the positions, as [method GatBaker.import_vat] takes them.
   */
  save_vat(
    character: GatCharacter | null,
    path: string,
    options: GatVatExportOptions | null = null,
  ): PackedStringArray {
    const writer: _VatExport = new _VatExport(path, options === null ? new GatVatExportOptions() : options);
    let problem: string = character === null ? GatExchange._NO_CHARACTER : character._find_problem();
    if (problem === '') problem = this._find_image_problem(path);
    if (problem === '') problem = writer.save(character as GatCharacter);
    return this._settle(`save the vertex animation texture "${path}"`, problem)
      ? writer.list_paths()
      : PackedStringArray();
  }

  /** Why the last call failed, and what to do about it. Empty after one that worked. */
  get_error_message(): string {
    return this._error_message;
  }

  _write_rig(rig: GatRig | null, action: string): string {
    if (!this._settle(action, this._find_rig_problem(rig))) return '';
    const writer: _RigWriter = new _RigWriter();
    const text: string = writer.write(rig as GatRig);
    return this._settle(action, writer.value_writer.problem) ? text : '';
  }

  _read_rig(root: _JsonValue, action: string): GatRig | null {
    const reader: _RigReader = new _RigReader();
    const rig: GatRig | null = reader.read(root);
    this._settle(action, reader.problem);
    return rig;
  }

  _find_rig_problem(rig: GatRig | null): string {
    if (rig === null) return "the rig is null. Pass a baked character's rig.";
    if (rig._vertex_frame_count > 0) return 'it is vertex animation, which has no joints. Export it with save_vat().';
    return _RigCheck.find_obstacle(rig);
  }

  _find_character_problem(character: GatCharacter | null): string {
    if (character === null) return GatExchange._NO_CHARACTER;
    const problem: string = character._find_problem();
    return problem === '' ? this._find_rig_problem(character.rig) : problem;
  }

  _find_image_problem(path: string): string {
    return _VatFiles.is_texture(path) ? _FileSet.find_problem(path) : 'its format is unknown. End it in .png or .exr.';
  }

  _find_texture_problem(path: string, frame_rate: float): string {
    if (frame_rate > 0.0 && frame_rate <= 1000.0) return this._find_image_problem(path);
    return `the frame rate is ${frame_rate}. Give one above 0 and at most 1000.`;
  }

  /** Notes how a call ended, and returns whether it worked. */
  _settle(action: string, problem: string): boolean {
    this._error_message = problem === '' ? '' : `Cannot ${action}: ${problem}`;
    return problem === '';
  }
}

export namespace GatExchange {
  export const _NO_CHARACTER: string = 'the character is null. Pass one that GatBaker.bake() made.';
}
