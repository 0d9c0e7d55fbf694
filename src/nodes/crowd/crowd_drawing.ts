import { _Looks } from '../../core/space/looks';
import { _FrameLayout } from '../../data/frame_layout';
import { GatAttachment } from '../../data/gat_attachment';
import { GatCharacter } from '../../data/gat_character';
import { _BackEnd } from '../../render/back_end';
import { _ComputeRenderer } from '../../render/compute/compute_renderer';
import { _DetailSettings } from '../../render/detail_settings';
import { _DrawOptions } from '../../render/draw_options';
import { _Outfit } from '../../render/outfit';
import { _RasterRenderer } from '../../render/raster/raster_renderer';
import { _Renderer } from '../../render/renderer';
import { _Watch } from '../../render/watch';
import { _CrowdGuard } from '../crowd_guard';
import { _CrowdTracks } from './crowd_tracks';

// How the crowd is drawn, and the renderer that does it.
export class _CrowdDrawing extends _CrowdTracks {
  /**
   * Things that instances wear or carry, such as hats and swords. A crowd has room for 24. After changing the array in
   * a script, assign it again.
   */
  @export_group('Drawing') @exports attachments: GatAttachment[] = gd.getset({
    value: [],
    get: null,
    set: (value: GatAttachment[]) => {
      const guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
      if (value.size() > _FrameLayout.SWITCHES_PER_WORD) guard.fail('a crowd has room for 24. Join some meshes.');
      if (!guard.passes(`set ${value.size()} attachments`)) return;
      this.attachments = value;
      this._follow_attachments();
    },
  });
  /**
   * Avoids a stutter the first time that a script tints, fades or undresses an instance. Tick what the game will use,
   * and the materials are ready for it from the start. Each makes drawing a little slower. It is a sum of LOOK_
   * constants.
   */
  @export_flags('Color', 'Alpha', 'Hidden Meshes', 'Flash:32', 'Bars:64') prepared_looks: int = gd.getset({
    value: 0,
    get: null,
    set: (value: int) => {
      const guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
      if ((value & ~_Looks.PREPARED_FEATURES) !== 0) guard.fail(`it is ${value}. Add up LOOK_ constants.`);
      if (!guard.passes('set prepared_looks')) return;
      this.prepared_looks = value;
      this._gat_state.core.add_features(value);
    },
  });
  /**
   * How the skin bends at elbows and knees. Dual Quaternion keeps their volume, and Linear looks exactly like a
   * [Skeleton3D]. See [constant SKINNING_DUAL_QUATERNION] and [constant SKINNING_LINEAR].
   */
  @export_enum('Dual Quaternion', 'Linear') skinning: int = gd.getset({
    value: _DrawOptions.SKINNING_DUAL_QUATERNION,
    get: null,
    set: (value: int) => {
      if (value !== _DrawOptions.SKINNING_DUAL_QUATERNION && value !== _DrawOptions.SKINNING_LINEAR) {
        push_error(`Cannot set skinning to ${value}. Use SKINNING_DUAL_QUATERNION or SKINNING_LINEAR.`);
      } else if (value !== this.skinning) {
        this.skinning = value;
        this._replace_renderer();
      }
    },
  });
  /**
   * Shows the instances' bounds or levels of detail, to help with tuning. It is a sum of DEBUG_DRAW_ constants, and at
   * 0 it costs nothing.
   */
  @export_flags('Bounds', 'Level of Detail') debug_draw: int = gd.getset({
    value: 0,
    get: null,
    set: (value: int) => {
      const guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
      if (value < 0 || value > _DrawOptions.DEBUG_BOUNDS + _DrawOptions.DEBUG_LOD)
        guard.fail(`it is ${value}. Add up DEBUG_DRAW_ constants.`);
      if (!guard.passes('set debug_draw') || value === this.debug_draw) return;
      this.debug_draw = value;
      if (this._gat_renderer !== null) this._gat_renderer.set_debug(value);
    },
  });

  _gat_detail: _DetailSettings = new _DetailSettings();
  _gat_renderer: _Renderer | null = null;
  // Kept until its successor has drawn, which then finds the shaders still compiled.
  _gat_old_renderer: _Renderer | null = null;

  _follow_attachments(): void {
    for (const old of this._gat_state.attachments) {
      if (old !== null && old.changed.is_connected(this._follow_attachments))
        old.changed.disconnect(this._follow_attachments);
    }
    this._gat_state.attachments = this.attachments.duplicate();
    for (const added of this.attachments) {
      if (added !== null && !added.changed.is_connected(this._follow_attachments))
        added.changed.connect(this._follow_attachments);
    }
    this._gat_state.follow_switches();
    this._gat_state.offer_names();
    this._gat_state.follow_markers();
    this._check_names_soon();
    this._replace_renderer();
  }

  _replace_renderer(): void {
    if (this._gat_renderer !== null) {
      this._gat_renderer.hide();
      this._release_old_renderer();
      this._gat_old_renderer = this._gat_renderer;
    }
    this._gat_renderer = null;
    if (this.is_inside_tree()) this._create_renderer.call_deferred();
  }

  // Deferred, so that it sees all the properties set in one frame and its materials are ready for that frame.
  _create_renderer(): void {
    if (this._gat_renderer !== null || this._gat_state.playback === null || !this.is_inside_tree()) return;
    if (DisplayServer.get_name() === 'headless' || RenderingServer.get_current_rendering_driver_name() === 'dummy')
      return;
    const changed: Signal = this._gat_state.poses_changed;
    if (!changed.is_connected(this._replace_renderer)) changed.connect(this._replace_renderer);
    // First, since reading an attachment's mesh may announce a change, which drops the renderer.
    const outfit: _Outfit = new _Outfit(
      this._gat_state.character as GatCharacter,
      this._gat_state.attachments,
      this._gat_state.marker_sources,
      this._gat_state.ik.chains,
    );
    if (this._gat_state.varies_clips) outfit.uses = outfit.uses | _FrameLayout.USES_CLIP_DRAWS;
    if (_BackEnd.has_compute()) this._gat_renderer = new _ComputeRenderer();
    else this._gat_renderer = new _RasterRenderer();
    this._gat_renderer.start(
      this,
      outfit,
      this._gat_state,
      this._gat_detail,
      this.skinning === _DrawOptions.SKINNING_LINEAR,
    );
    this._gat_renderer.set_debug(this.debug_draw);
  }

  _draw_crowd(has_turn: boolean): _Watch | null {
    this._gat_state.ticks.set_interpolates(this.is_physics_interpolated_and_enabled());
    if (this._gat_renderer !== null) this._gat_renderer.draw(has_turn);
    if (this._gat_old_renderer !== null) this._release_old_renderer();
    return this._gat_renderer === null ? null : this._gat_renderer.watch;
  }

  _release_old_renderer(): void {
    if (this._gat_old_renderer !== null) this._gat_old_renderer.release();
    this._gat_old_renderer = null;
  }
}
