import { _DropDown } from '../../data/drop_down';
import { _VariationProblems } from '../dress/variation_problems';
import { _CrowdWarnings } from '../editing/crowd_warnings';
import { _EditorWatch } from '../editing/editor_watch';
import { _Placer } from '../placement/placer';
import { _CrowdHandEdits } from './crowd_hand_edits';

// What the inspector and the scene dock show.
export class _CrowdEditing extends _CrowdHandEdits {
  _gat_watch: _EditorWatch | null = null;

  _validate_property(property: Dictionary): void {
    const key: string = str(property.get('name'));
    if (key === 'multimesh') {
      // Never stored, and shown only so that a stray one can be cleared.
      property.set('usage', this.multimesh === null ? 0 : PropertyUsageFlags.PROPERTY_USAGE_EDITOR);
    } else if (key === '_apply_placement_button' && this.placement === null) {
      property.set('usage', PropertyUsageFlags.PROPERTY_USAGE_NONE);
    } else if (key === 'placement_weight' && (this.placement === null || !this.placement.share_between_crowds)) {
      property.set('usage', (property.get('usage') as int) & ~PropertyUsageFlags.PROPERTY_USAGE_EDITOR);
    } else if (key === 'instance_count' && this._gat_placer.sets_count()) {
      property.set('usage', (property.get('usage') as int) | PropertyUsageFlags.PROPERTY_USAGE_READ_ONLY);
    } else if (key === 'autoplay' || key === 'autoplay_clips') {
      _DropDown.offer(property, this._gat_state.list_clip_names());
    } else if (key.begins_with('behavior_') && !this._is_behavior_setting_used(key)) {
      property.set('usage', (property.get('usage') as int) & ~PropertyUsageFlags.PROPERTY_USAGE_EDITOR);
    } else if (key === 'root_motion_track') {
      _DropDown.offer(property, this._gat_state.list_joint_names());
    }
  }

  // The inspector asks what else an edit changes, so that undo brings back even instances that a script had placed.
  _get_linked_undo_properties(property: string, _value: unknown): PackedStringArray {
    if (property !== 'placement' && property !== 'instance_count') return PackedStringArray();
    return PackedStringArray(_Placer.LAYOUT_PROPERTIES);
  }

  _get_configuration_warnings(): PackedStringArray {
    const warnings: _CrowdWarnings = new _CrowdWarnings(this._gat_state);
    warnings.check_character();
    warnings.check_instances(this, this._gat_placer);
    if (this.multimesh !== null)
      warnings.lines.append('A crowd does not use its Multimesh. Right-click that property and choose Clear.');
    if (this.occlusion_culling_enabled && RenderingServer.get_current_rendering_method() === 'gl_compatibility')
      warnings.lines.append(
        'The Compatibility renderer ignores Occlusion Culling Enabled. Turn it off, or use Forward+ or Mobile.',
      );
    if (this._gat_state.graphs.problem !== '')
      warnings.lines.append(`Its graph cannot run: ${this._gat_state.graphs.problem}`);
    for (const warning of this._gat_state.graphs.list_warnings()) warnings.lines.append(`In its graph, ${warning}`);
    warnings.lines.append_array(this._list_moving_warnings());
    warnings.lines.append_array(this._list_behavior_warnings());
    if (this._gat_state.playback === null) return warnings.lines;
    for (const clip of this._list_autoplay_names())
      warnings.check_clip(clip, this.autoplay_clips.is_empty() ? 'Autoplay' : 'Autoplay Clips');
    warnings.check_autoplay_loops();
    if (this.apply_root_motion || !this.root_motion_track.is_empty())
      warnings.check_joint(
        String(this._gat_poses.name_root_joint(this.root_motion_track)),
        'Root Motion > Root Motion Track',
      );
    warnings.lines.append_array(this._gat_placer.hand_edits.dresser.list_warnings());
    warnings.check_sequences();
    warnings.check_attachments();
    warnings.lines.append_array(new _VariationProblems(this._gat_state).lines);
    warnings.check_shaders(this);
    return warnings.lines;
  }

  _watch_in_editor(): void {
    if (!Engine.is_editor_hint() || this._gat_watch !== null) return;
    this._gat_watch = new _EditorWatch(this);
    this._gat_watch.add(this._hash_graph, this._follow_graph);
    this._gat_watch.add(this._get_configuration_warnings, this.update_configuration_warnings);
    this._gat_watch.add(() => this._gat_state.switch_names, this._gat_placer.hand_edits.dresser.dress);
    this._gat_watch.add(this.get_multimesh, this.notify_property_list_changed);
    this._gat_watch.timeout.connect(this._gat_placer.follow_sources);
    this._gat_watch.add(this._describe_layout, this.update_gizmos);
  }

  _describe_layout(): unknown[] {
    const first_rows: PackedFloat32Array = this._gat_state.core.read_rows(4096);
    return [first_rows, this.instance_count, this._gat_state.core.count_free_ids(), this._gat_state.playback];
  }
}
