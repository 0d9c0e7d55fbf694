import { _JsonValue } from '../../data/json_value';
import { _Names } from '../../data/names';
import { _TextReader } from '../../data/text_reader';
import { _VertexFrames } from '../../data/vertex_frames';
import { _BakeReport } from '../bake_report';
import { GatVatOptions } from './gat_vat_options';
import { _VatTrack } from './vat_track';

/** Reads tracks in each form that exporters and users write, and fits them to the frames that there are. */
export class _TrackList extends RefCounted {
  tracks: _VatTrack[] = [];
  // OpenVAT counts in the frames of a Blender scene, which need not start at 0.
  _counts_scene_frames: boolean = false;
  _options: GatVatOptions;
  _report: _BakeReport;

  constructor(options: GatVatOptions, report: _BakeReport) {
    super();
    this._options = options;
    this._report = report;
  }

  /** The frame ranges of the options. */
  read_ranges(): void {
    this.read_text(_TextReader.tidy(this._options.frame_ranges), 'frame_ranges');
  }

  /** `origin` names the text in errors. */
  read_text(text: string, origin: string): void {
    const pattern: RegEx = RegEx.create_from_string(_TrackList.LINE);
    const lines: PackedStringArray = text.split('\n');
    for (const index of range(lines.size())) {
      const line: string = lines[index].strip_edges();
      if (line === '' || line.begins_with('#')) continue;
      if (this._has_too_many(this.tracks.size() + 1)) return;
      const found: RegExMatch | null = line.length() > _TrackList.LONGEST_LINE ? null : pattern.search(line);
      if (found === null || !this._read_line(found)) {
        const form: string = 'Write a name and its frames, such as "Walk: 0-23 loop 30 fps".';
        this._report.fail(`line ${index + 1} of ${origin}, "${line.left(60)}", is no track. ${form}`);
        return;
      }
    }
  }

  /** A list of tracks, each with its name. */
  read_list(list: _JsonValue): void {
    if (this._has_too_many(list.list_items().size())) return;
    for (const item of list.list_items()) {
      const rate_name: string = item.field('framerate').is_missing() ? 'frameRate' : 'framerate';
      this._read_fields(item.field('name').as_text(), item, rate_name, 'isLooping');
    }
  }

  /** OpenVAT's tracks, by name. */
  read_animations(animations: _JsonValue): void {
    if (this._has_too_many(animations.list_field_names().size())) return;
    for (const name of animations.list_field_names())
      this._read_fields(name, animations.field(name), 'framerate', 'looping');
    this._counts_scene_frames = !this.tracks.is_empty();
  }

  /** Gives each track a name of its own, a rate, and frames that exist. With no tracks there is one of all frames. */
  fit(frame_count: int, frame_rate: float): void {
    if (this.tracks.is_empty()) this._add('default', 0, frame_count - 1);
    const start: int = this._counts_scene_frames ? this._find_scene_start(frame_count) : 0;
    const names: PackedStringArray = PackedStringArray();
    for (const track of this.tracks) {
      track.name = _Names.make_unique(track.name === '' ? 'default' : track.name, 'tracks', names);
      names.append(track.name);
      track.first -= start;
      track.last -= start;
      if (track.frame_rate === 0.0) track.frame_rate = frame_rate;
      const frames: string = `the track "${track.name}" has frames ${track.first} to ${track.last}`;
      if (track.first >= frame_count)
        this._report.fail(`${frames}, and the last is ${frame_count - 1}. Correct it, or set frame_ranges.`);
      // One exporter's lists always end a frame late.
      else if (track.last > frame_count)
        this._report.warn(`It ends early: ${frames}, and the last is ${frame_count - 1}.`);
      track.last = mini(track.last, frame_count - 1);
    }
  }

  _has_too_many(count: int): boolean {
    if (count > _TrackList.MOST_TRACKS)
      this._report.fail(`it has more than ${_TrackList.MOST_TRACKS} tracks, which is the limit. List fewer.`);
    return count > _TrackList.MOST_TRACKS;
  }

  _find_scene_start(frame_count: int): int {
    let first: int = _VertexFrames.MAX_FRAMES;
    let last: int = 0;
    for (const track of this.tracks) {
      first = mini(first, track.first);
      last = maxi(last, track.last);
    }
    return first < 1 || last > frame_count ? first : 1;
  }

  _add(name: string, first: int, last: int): _VatTrack {
    const track: _VatTrack = new _VatTrack();
    track.name = name.strip_edges();
    track.first = mini(first, last);
    track.last = maxi(first, last);
    track.is_reversed = first > last;
    this.tracks.append(track);
    return track;
  }

  _set_rate(track: _VatTrack, rate: float): void {
    track.frame_rate = rate;
    if (!(rate >= _TrackList.SLOWEST && rate <= GatVatOptions._FASTEST))
      this._report.fail(`the track "${track.name}" has a frame rate of ${rate}. Give it one such as 24.`);
  }

  _read_line(found: RegExMatch): boolean {
    const track: _VatTrack = this._add(found.get_string(1), found.get_string(2).to_int(), found.get_string(3).to_int());
    if (found.get_string(5) !== '') {
      track.loop_mode = found.get_string(4).to_int() === 0 ? Animation.LOOP_NONE : Animation.LOOP_LINEAR;
      this._set_rate(track, found.get_string(5).to_float());
      return true;
    }
    // A comma between digits is a decimal one.
    const words: string = RegEx.create_from_string('(?<=\\d),(?=\\d)').sub(found.get_string(4).to_lower(), '.');
    for (const word of words.replace('fps', ' ').replace(',', ' ').split(' ', false)) {
      if (word.is_valid_float()) this._set_rate(track, word.to_float());
      else if (_TrackList.LOOP_WORDS.has(word)) track.loop_mode = _TrackList.LOOP_WORDS.find(word);
      else if (word === 'stepped') track.is_blended = false;
      else return false;
    }
    return true;
  }

  _read_fields(name: string, fields: _JsonValue, rate_name: string, loop_name: string): void {
    const first: int = fields.field('startFrame').as_int(0, _VertexFrames.MAX_FRAMES);
    const track: _VatTrack = this._add(name, first, fields.field('endFrame').as_int(0, _VertexFrames.MAX_FRAMES));
    if (!fields.field(loop_name).is_missing()) track.loop_mode = int(fields.field(loop_name).as_bool());
    if (this._read_flag(fields, 'isPingPong', false)) track.loop_mode = Animation.LOOP_PINGPONG;
    track.is_reversed = track.is_reversed !== this._read_flag(fields, 'isReversed', false);
    track.is_blended = this._read_flag(fields, 'isBlended', true);
    if (fields.field(rate_name).is_missing()) {
      this._report.warn(`The track "${name}" states no frame rate, so it plays at ${this._options.frame_rate}.`);
      return;
    }
    const rate: float = fields.field(rate_name).as_float();
    if (!fields.has_failed()) this._set_rate(track, rate);
  }

  _read_flag(fields: _JsonValue, name: string, usual: boolean): boolean {
    return fields.field(name).is_missing() ? usual : fields.field(name).as_bool();
  }
}

export namespace _TrackList {
  export const MOST_TRACKS: int = 4096;
  export const LONGEST_LINE: int = 1000;
  export const SLOWEST: float = 0.001;
  /** In the order of Animation.LoopMode. */
  export const LOOP_WORDS: string[] = ['once', 'loop', 'pingpong'];
  /** "Name: Vector4i(first, last, loops, rate)", or "Name: first-last" and any words. */
  export const LINE: string =
    '^(.*?)(?:[:=]|\\s|^)\\s*(?|Vector4i\\(\\s*(\\d{1,9})\\s*,\\s*(\\d{1,9})\\s*,\\s*(\\d)\\s*,\\s*(-?[\\d.]+)\\s*\\),?|(\\d{1,9})\\s*(?:-|\\.\\.)\\s*(\\d{1,9})\\b([^:]*))$';
}
