import { _BakeReport } from '../../../src/bake/bake_report';
import { GatExchange } from '../../../src/bake/exchange/gat_exchange';
import { GatVatOptions } from '../../../src/bake/vat/gat_vat_options';
import { _VatSidecar } from '../../../src/bake/vat/vat_sidecar';
import { GatCharacter } from '../../../src/data/gat_character';
import { GatRig } from '../../../src/data/gat_rig';
import { GatMultiMeshInstance3D } from '../../../src/nodes/gat_multi_mesh_instance_3d';
import { _Envelope } from '../../../src/playback/saved/envelope';
import { _BothBuilds } from './both_builds';

/** Gives each input on stdin, a length and then its bytes, to the parser that is named on the command line. */
export class _Driver extends SceneTree {
  _builds: _BothBuilds = new _BothBuilds();
  _file: string = `user://fuzz-${OS.get_process_id()}`;

  _initialize(): void {
    OS.add_logger(this._builds.errors);
    let head: PackedByteArray = OS.read_buffer_from_stdin(4);
    while (head.size() === 4) {
      const size: int = head.decode_s32(0);
      const input: PackedByteArray = size === 0 ? PackedByteArray() : OS.read_buffer_from_stdin(size);
      // On the stream that errors go to, so that they come in order.
      printerr(`verdict ${this.call(`_try_${OS.get_cmdline_user_args()[0]}`, input)}`);
      head = OS.read_buffer_from_stdin(4);
    }
    if (FileAccess.file_exists(this._file)) DirAccess.remove_absolute(this._file);
    OS.remove_logger(this._builds.errors);
    this.quit();
  }

  _write(input: PackedByteArray): string {
    const file: FileAccess = FileAccess.open(this._file, FileAccess.WRITE) as FileAccess;
    file.store_buffer(input);
    file.close();
    return this._file;
  }

  _try_rig_json(input: PackedByteArray): boolean {
    const rig: GatRig | null = new GatExchange().load_rig_json(this._write(input));
    const character: GatCharacter = (
      load('res://fixtures/v1/morphing.res') as GatCharacter
    ).duplicate() as GatCharacter;
    if (rig === null || character._find_misfit(rig) !== '') return rig !== null;
    character.rig = rig;
    const crowd: GatMultiMeshInstance3D = new GatMultiMeshInstance3D();
    crowd.character = character;
    crowd.instance_count = 1;
    for (const clip of rig.get_clip_names()) {
      crowd.play(0, StringName(clip), 0.5);
      this._exercise(crowd);
    }
    crowd.free();
    return true;
  }

  /** The input is what the checksum covers, so that it gets past that. */
  _try_state(input: PackedByteArray): boolean {
    this._builds.does_damage = true;
    return !input.is_empty() && this._builds.play(hash(input), _Envelope.seal(input), 3);
  }

  /** The input is only a seed. */
  _try_commands(input: PackedByteArray): boolean {
    return this._builds.play(hash(input), PackedByteArray(), 12);
  }

  _try_state_values(input: PackedByteArray): boolean {
    this._builds.does_damage = true;
    return this._try_commands(input);
  }

  _try_track_list(input: PackedByteArray): boolean {
    const report: _BakeReport = new _BakeReport();
    const sidecar: _VatSidecar = new _VatSidecar(PackedStringArray([this._write(input)]), new GatVatOptions(), report);
    if (!report.has_failed()) sidecar.list.fit(100, sidecar.options.frame_rate);
    if (report.has_failed()) return false;
    for (const track of sidecar.list.tracks) assert(track.list_frames(0.0, track.get_length()).size() <= 100);
    return true;
  }

  _exercise(crowd: GatMultiMeshInstance3D): void {
    crowd.advance(0.2);
    for (const id of crowd.get_instance_ids()) {
      crowd.get_joint_transform(id, 'B2');
      crowd.get_blend_shape_value(id, 'Belly');
    }
  }
}
