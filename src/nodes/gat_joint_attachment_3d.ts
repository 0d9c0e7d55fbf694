import { _DropDown } from '../data/drop_down';
import { _CrowdGuard } from './crowd_guard';
import { _CrowdWarnings } from './editing/crowd_warnings';
import { _EditorWatch } from './editing/editor_watch';
import { GatMultiMeshInstance3D } from './gat_multi_mesh_instance_3d';

/**
 * Follows one joint of one instance of a crowd, as [BoneAttachment3D] follows a bone.
 *
 * Use it for a light, particles or a hit box. It costs CPU time each frame: for a mesh on many instances, use
 * [GatAttachment]. While the instance does not exist, it stays where it was.
 */
export class GatJointAttachment3D extends Node3D {
  /** The crowd that has the instance. While empty, it is this node's parent. */
  @exports crowd: GatMultiMeshInstance3D | null = null;
  /** The instance to follow. */
  @export_range(0, 1000, 1, 'or_greater') instance_id: int = 0;
  /** The joint to follow, such as a hand. See [method GatRig.get_joint_names]. */
  @exports joint: StringName = StringName('');

  _reported: string = '';
  _gat_watch: _EditorWatch | null = null;

  /** Moves to the joint now. That happens by itself at the end of each frame. */
  update_transform(): void {
    const followed: GatMultiMeshInstance3D | null = this._find_crowd();
    if (!this.is_inside_tree() || followed === null || followed._gat_state.playback === null) return;
    if (followed._gat_state.playback.table.is_outdated()) return;
    const index: int = followed._gat_state.poses.joint_numbers.get(this.joint, -1);
    if (index < 0 && !Engine.is_editor_hint()) this._report_joint(followed);
    if (index < 0 || !followed.has_instance(this.instance_id) || !followed.is_inside_tree()) return;
    const instance: Transform3D = followed._gat_state.get_drawn_transform(this.instance_id);
    const pose: Transform3D = followed._gat_state.poses.get_transform(this.instance_id, index, false);
    this.global_transform = gd.ops.mul(gd.ops.mul(followed.get_global_transform_interpolated(), instance), pose);
  }

  _notification(what: int): void {
    if (what === Node.NOTIFICATION_ENTER_TREE) {
      // It is placed each frame where the instance is drawn, which is interpolated already.
      this.physics_interpolation_mode = Node.PHYSICS_INTERPOLATION_MODE_OFF;
      this.set_process_internal(true);
    } else if (what === Node.NOTIFICATION_POST_ENTER_TREE && Engine.is_editor_hint() && this._gat_watch === null) {
      this._gat_watch = new _EditorWatch(this);
      this._gat_watch.add(this._get_configuration_warnings, this.update_configuration_warnings);
      this._gat_watch.add(this._list_joint_names, this.notify_property_list_changed);
    } else if (what === Node.NOTIFICATION_INTERNAL_PROCESS) {
      // After every script has had its turn to move the instance.
      this.update_transform.call_deferred();
    }
  }

  _validate_property(property: Dictionary): void {
    if (property.get('name') === 'joint') _DropDown.offer(property, this._list_joint_names());
  }

  _get_configuration_warnings(): PackedStringArray {
    const followed: GatMultiMeshInstance3D | null = this._find_crowd();
    if (followed === null && this._find_named_crowd() !== null)
      return PackedStringArray([
        "It follows only in the game, since its crowd's script has no @tool. Add that, and reload the scene.",
      ]);
    if (followed === null)
      return PackedStringArray(['It has no crowd to follow. Put it under a GatMultiMeshInstance3D, or set Crowd.']);
    if (followed._gat_state.playback === null)
      return PackedStringArray([`Its crowd has no character to play. Select "${followed.name}" and set Character.`]);
    const warnings: _CrowdWarnings = new _CrowdWarnings(followed._gat_state);
    warnings.check_joint(String(this.joint), 'Joint');
    if (!followed.has_instance(this.instance_id)) {
      const advice: string = "Change Instance ID, or raise the crowd's Instance Count.";
      warnings.lines.append(`"${followed.name}" has no instance ${this.instance_id}. ${advice}`);
    }
    return warnings.lines;
  }

  _list_joint_names(): PackedStringArray {
    const followed: GatMultiMeshInstance3D | null = this._find_crowd();
    return followed === null ? PackedStringArray() : followed._gat_state.list_joint_names();
  }

  // In the editor, a crowd whose own script is no tool script has none of its methods.
  _find_crowd(): GatMultiMeshInstance3D | null {
    const named: GatMultiMeshInstance3D | null = this._find_named_crowd();
    return named !== null && Engine.is_editor_hint() && !(named.get_script() as Script).is_tool() ? null : named;
  }

  _find_named_crowd(): GatMultiMeshInstance3D | null {
    return is_instance_valid(this.crowd) ? this.crowd : gd.as(this.get_parent(), GatMultiMeshInstance3D);
  }

  _report_joint(followed: GatMultiMeshInstance3D): void {
    if (this._reported === this.joint) return;
    this._reported = String(this.joint);
    const guard: _CrowdGuard = new _CrowdGuard(followed._gat_state);
    guard.find_joint(this.joint);
    guard.passes(`have "${this.name}" follow "${this.joint}"`);
  }
}
