import { GatClip } from '../../../data/gat_clip';
import { GatRig } from '../../../data/gat_rig';
import { _Layout } from '../../../data/layout';
import { _VatSidecar } from '../../vat/vat_sidecar';
import { GatVatExportOptions } from './gat_vat_export_options';

/** The sidecars and the track list of an export. */
export class _VatTexts extends RefCounted {
  /** In the JSON of the Godot port of Not Unreal Tools, with one more field for ping-pong. */
  static list_tracks(rig: GatRig): Dictionary[] {
    const tracks: Dictionary[] = [];
    for (const clip of rig._clips) {
      const words: PackedInt32Array = clip._data.to_int32_array();
      const frames: PackedInt32Array = words.slice(words[_Layout.CLIP_FRAMES_ADDRESS]);
      // A loop that the bake closed shows its first frame again.
      const last: int = frames[frames.size() > 2 && frames[-1] === frames[0] ? -2 : -1];
      const track: Dictionary<string, unknown> = {
        name: clip.resource_name,
        startFrame: mini(frames[0], last),
        endFrame: maxi(frames[0], last),
        isLooping: clip.loop_mode !== Animation.LOOP_NONE,
        isPingPong: clip.loop_mode === Animation.LOOP_PINGPONG,
        isBlended: clip.interpolation !== GatClip.INTERPOLATION_STEPPED,
        isReversed: frames[0] > last,
        frameRate: clip.frame_rate,
      };
      tracks.append(track);
    }
    return tracks;
  }

  static describe_openvat(rig: GatRig, values: AABB, options: GatVatExportOptions): Dictionary {
    const remap: Dictionary<string, unknown> = {
      Min: [values.position.x, values.position.y, values.position.z],
      Max: [values.end.x, values.end.y, values.end.z],
      Frames: rig._vertex_frame_count,
      Remapped: options.normalize,
    };
    const animations: Dictionary = {};
    for (const track of _VatTexts.list_tracks(rig)) {
      // Those of a Blender scene, which starts at 1.
      const animation: Dictionary<string, unknown> = {
        startFrame: (track.get('startFrame') as int) + 1,
        endFrame: (track.get('endFrame') as int) + 1,
        framerate: track.get('frameRate'),
        looping: track.get('isLooping'),
      };
      animations.set(str(track.get('name')), animation);
    }
    const sidecar: Dictionary = {};
    sidecar.set('os-remap', remap);
    sidecar.set('animations', animations);
    return sidecar;
  }

  /** The fields that flement's viewer takes, and which way the frames run. */
  static describe_blocks(rig: GatRig, values: AABB, options: GatVatExportOptions, blocks: int, step: int): Dictionary {
    const sidecar: Dictionary<string, unknown> = {
      frames: rig._vertex_frame_count,
      numWraps: blocks,
      positionMode: _VatSidecar.POSITION_MODES[int(options.absolute_positions)],
      flipY: options.flip_y,
      rowOrder: _VatSidecar.ROW_ORDERS[int(step > 0)],
      normalize: options.normalize,
      minOffset: values.position.x,
      maxOffset: values.end.x,
    };
    if (!rig._clips.is_empty()) sidecar.set('fps', rig._clips[0].frame_rate);
    return sidecar;
  }

  static encode(_value: unknown): PackedByteArray {
    const text: string = gd.eval<string>('JSON.stringify(_value, "\\t", false, true)');
    const line: string = `${text}\n`;
    return line.to_utf8_buffer();
  }
}
