// Where Godot works in linear light, it converts a source_color. But 4.3 forgets to convert the
// default of a new material, which is then known by its value.
vec3 stored(vec3 color, vec3 byDefault, bool isSrgb)
{
    return isSrgb || distance(color, byDefault) < 0.00001 ? color : ledwall_toStored(color);
}
