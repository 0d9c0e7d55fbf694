import { _FrameLayout } from '../../data/frame_layout';
import { GatCharacter } from '../../data/gat_character';
import { GatRig } from '../../data/gat_rig';
import { GatSequence } from '../../data/gat_sequence';
import { _Names } from '../../data/names';
import { _ClipTable } from '../../playback/clip_table';
import { _CrowdState } from '../../playback/crowd_state';
import { _CrowdMeshes } from '../../render/crowd_meshes';
import { _SkinCall } from '../../render/skin_call';
import { GatNodePlacement } from '../placement/gat_node_placement';
import { GatPlacement } from '../placement/gat_placement';
import { _Placer } from '../placement/placer';

/** Collects a crowd's configuration warnings. Each says what to click. */
export class _CrowdWarnings extends RefCounted {
  lines: PackedStringArray = PackedStringArray();
  _state: _CrowdState;

  constructor(state: _CrowdState) {
    super();
    this._state = state;
  }

  check_character(): void {
    const character: GatCharacter | null = this._state.character;
    if (character === null) {
      this.lines.append(
        'It has no character. Bake a model in the Crowd dock at the bottom of the editor, and drag the result onto Character.',
      );
    } else if (character._find_problem() !== '') {
      this.lines.append(`Its character cannot be played: ${character._find_problem()}`);
    }
    for (const chain of this._state.ik.problems.keys())
      this.lines.append(`The IK chain "${chain}" of its character does nothing: ${this._state.ik.problems.get(chain)}`);
  }

  check_instances(crowd: Node3D, placer: _Placer): void {
    const placement: GatPlacement | null = placer.placement;
    let problem: string = placer.find_blocker();
    if (problem === '' && placer.problem !== '') problem = `${placer.problem} Then press Apply Placement.`;
    if (problem !== '') {
      this.lines.append(`Its placement cannot be applied: ${problem}`);
    } else if (this._state.core.get_count() === 0) {
      this.lines.append(`It has no instances. ${this._advise_on_count(crowd, placement)}`);
    } else if (this._stand_on_one_spot()) {
      const advice: string =
        placement === null
          ? 'Click Placement and choose New GatGridPlacement, or place them from a script.'
          : 'Click Placement and give them more space.';
      this.lines.append(`All its instances stand on one spot. ${advice}`);
    } else if (placer.shortcoming !== '') this.lines.append(placer.shortcoming);
  }

  /** `place` is where the inspector shows the name. Like the next, it needs a character that can be played. */
  check_clip(clip: string, place: string): void {
    this._check_name('clip', clip, this._get_rig()._list_playable_names(), place);
  }

  check_joint(joint: string, place: string): void {
    this._check_name('joint', joint, this._get_rig()._joint_names, place);
  }

  /** A clip that only holds a pose cannot freeze. */
  check_autoplay_loops(): void {
    const table: _ClipTable = this._state.playback.table;
    const ending: PackedStringArray = PackedStringArray();
    for (const slot of this._state.playback.autoplay.slots) {
      if (table.clips[slot].loop_mode !== Animation.LOOP_NONE) return;
      const name: string = String(table.names[slot]);
      if (slot !== _FrameLayout.SLOT_STILL && table.clips[slot].mask.has(1.0) && !ending.has(name)) ending.append(name);
    }
    if (ending.is_empty() || this._state.graphs.is_running || this._state.core.do_clips_change()) return;
    const names: string = '", "'.join(ending);
    this.lines.append(
      `No clip of its autoplay loops, so its instances will freeze at the end of "${names}". To loop a clip, open the character in the Crowd dock and choose Loop in the clip's row.`,
    );
  }

  check_sequences(): void {
    for (const index of range(this._state.sequences.size())) {
      const sequence: GatSequence | null = this._state.sequences[index];
      if (sequence === null) continue;
      const place: string = `Playback > Sequences > ${index}`;
      if (sequence.name === '') this.lines.append(`A sequence has no name to be played by. Set ${place} > Name.`);
      if (sequence._find_problem() !== '') this.lines.append(`In ${place}, ${sequence._find_problem()}`);
      for (const clip of sequence.clips) this.check_clip(clip, `${place} > Clips`);
    }
  }

  check_attachments(): void {
    for (const index of range(this._state.attachments.size())) {
      if (this._state.attachments[index] === null) continue;
      const place: string = `Drawing > Attachments > ${index}`;
      const problem: string = this._state.attachments[index]._find_problem();
      if (problem !== '') this.lines.append(`${place} is not drawn: ${problem}`);
      if (this._state.find_marker_problem(index) !== '')
        this.lines.append(`For ${place}, ${this._state.find_marker_problem(index)}`);
      const joint: string = String(this._state.attachments[index].joint);
      if (joint !== '') this.check_joint(joint, `${place} > Joint`);
    }
  }

  check_shaders(crowd: GeometryInstance3D): void {
    const worn: (Material | null)[] = [crowd.material_override, crowd.material_overlay];
    if (crowd.material_override === null) worn.append_array(this._list_own_materials());
    const shaders: Shader[] = [];
    for (const first of worn) {
      for (const material of _CrowdMeshes.list_passes(first)) {
        if (material instanceof ShaderMaterial && material.shader !== null && !shaders.has(material.shader))
          shaders.append(material.shader);
      }
    }
    for (const shader of shaders) {
      const advice: string = _SkinCall.advise(shader);
      if (advice !== '') this.lines.append(advice);
    }
  }

  _list_own_materials(): (Material | null)[] {
    const meshes: Mesh[] = [];
    meshes.append_array((this._state.character as GatCharacter)._meshes);
    for (const attachment of this._state.attachments) {
      if (attachment === null || attachment._is_marker()) continue;
      if (attachment.mesh !== null) meshes.append(attachment.mesh);
    }
    const materials: (Material | null)[] = [];
    for (const mesh of meshes)
      for (const surface of range(mesh.get_surface_count())) materials.append(mesh.surface_get_material(surface));
    return materials;
  }

  _get_rig(): GatRig {
    return this._state.playback.table.rig;
  }

  _check_name(kind: string, name: string, names: PackedStringArray, place: string): void {
    if (name === '') this.lines.append(`No ${kind} is chosen. Choose one under ${place}.`);
    else if (!names.has(name))
      this.lines.append(
        `The character has no ${kind} "${name}". ${_Names.suggest(name, names)} Choose one under ${place}.`,
      );
  }

  _advise_on_count(crowd: Node3D, placement: GatPlacement | null): string {
    if (placement === null) return 'Raise Instance Count, or add them from a script.';
    if (placement.share_between_crowds && crowd.get('placement_weight') === 0.0) return 'Raise Placement Weight.';
    if (!(placement instanceof GatNodePlacement)) return placement._advise_on_count();
    if (placement.group !== '') return `Add 3D nodes to the group "${placement.group}", and press Apply Placement.`;
    const parent: Node | null = placement._find_parent(crowd);
    return `Add 3D nodes, such as Marker3D, as children of "${parent === null ? placement.parent : parent.name}".`;
  }

  _stand_on_one_spot(): boolean {
    const count: int = this._state.core.get_count();
    if (count < 2) return false;
    const spot: Vector3 = this._state.core.get_transform(0).origin;
    for (const id of range(count - 1, 0, -ceili(count / _CrowdWarnings.SAMPLES)))
      if (!this._state.core.get_transform(id).origin.is_equal_approx(spot)) return false;
    return true;
  }
}

export namespace _CrowdWarnings {
  /** Warnings are worked out several times a second, so a large crowd is judged by this many instances. */
  export const SAMPLES: float = 256.0;
}
