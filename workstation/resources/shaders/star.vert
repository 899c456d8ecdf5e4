#version 330 core
// A star at infinity, as a point whose size and light follow its magnitude.
layout(location = 0) in vec3 direction;  // ICRF
layout(location = 1) in vec2 light;      // magnitude, and the colour index B - V
uniform mat3 to_eye;
uniform vec2 scale;   // from eye space at unit depth to the screen's -1 to 1
uniform float ratio;  // device pixels in a pixel
flat out vec4 ink;

void main() {
    vec3 seen = to_eye * direction;
    float bright = 6.3 - light.x;
    gl_Position = vec4(scale * seen.xy, 0.0, seen.z);
    gl_PointSize = ratio * (2.0 + 0.42 * bright);
    vec3 tint = mix(vec3(0.72, 0.82, 1.0), vec3(1.0, 0.82, 0.62), smoothstep(-0.2, 1.5, light.y));
    ink = vec4(tint, min(0.22 + 0.17 * bright, 1.0));
}
