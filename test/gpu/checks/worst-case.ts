// Stands in for hardware: rewrites each shader so that it is as inexact as the WGSL specification allows (section 15.7).
const ULP = 2 ** -24;

/** Results are pushed by their allowed error, and flushed to 0 where they are subnormal. */
const prelude = (direction: number) => `
fn pushed(x: f32, ulps: f32) -> f32 { return select(x + x * (ulps * ${direction * ULP}), 0.0, abs(x) < 1.17549435e-38); }
fn worst_exp(x: f32) -> f32 { return pushed(exp(x), 3.0 + 2.0 * abs(x)); }
fn worst_log(x: f32) -> f32 { return select(pushed(log(x), 3.0), log(x) + ${direction * 2 ** -21}, x >= 0.5 && x <= 2.0); }
fn worst_sqrt(x: f32) -> f32 { return pushed(sqrt(x), 4.5); }
fn worst_pow(x: f32, y: f32) -> f32 { return select(pow(x, y), worst_exp(y * worst_log(x)), x > 0.0); }
`;

/** Each of these is true of NaN, as a compiler that assumes finite numbers may make it. */
const OPPOSITES = { '<': '>=', '>': '<=', '<=': '>', '>=': '<' };

/** gpu.js puts each operation in brackets of its own, without spaces. Inner ones are hidden while the outer are looked at. */
function rewriteOperations(line: string, counts) {
  const hidden: string[] = [];
  for (let before = ''; before !== line;) {
    before = line;
    line = line.replace(/(\w*)\(([^()]*)\)/g, (whole, name, inner) => {
      const [, left, operator, right] = (!name && /^([^ <>/]+)(\/|[<>]=?)([^ <>/]+)$/.exec(inner)) || [];
      let text = whole;
      if (['exp', 'log', 'sqrt', 'pow'].includes(name)) [text, counts[name]] = [`worst_${whole}`, counts[name] + 1];
      else if (operator === '/') [text, counts.division] = [`pushed(${inner}, 2.5)`, counts.division + 1];
      else if (operator)
        [text, counts.comparison] = [`(!(${left} ${OPPOSITES[operator]} ${right}))`, counts.comparison + 1];
      return `#${hidden.push(text) - 1}#`;
    });
  }
  while (/#\d+#/.test(line)) line = line.replace(/#(\d+)#/g, (_, index) => hidden[index]);
  return line;
}

/** Returns the counts of what has been rewritten, which grow as kernels are compiled. */
export async function degradeShaders(direction: number) {
  const counts = { exp: 0, log: 0, sqrt: 0, pow: 0, division: 0, comparison: 0 };
  const dawn = 'webgpu';
  const { prototype } = (await import(dawn)).globals.GPUDevice;
  const { createShaderModule } = prototype;
  prototype.createShaderModule = function (descriptor) {
    const lines = descriptor.code.split('\n').map((line) => rewriteOperations(line, counts));
    return createShaderModule.call(this, { ...descriptor, code: prelude(direction) + lines.join('\n') });
  };
  return counts;
}
