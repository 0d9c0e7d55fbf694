// Parts of the engine's API that reading a scene needs, and that the converter's typings lack.

interface Vector3 {
  [axis: int]: float;
}
interface PackedColorArray {
  [index: int]: Color;
}
interface RegExMatch {
  get_end(group: int): int;
}
