import { isAscii, UTF8 } from '../../text/codec';
import { builtinNamed, isConstantName } from '../callees';
import { contentOf, isExtraction, keyOf, overlayOf, rootOf, TEXT, TEXT_LENGTH, typeOf } from '../data-flow';
import { doesOf } from '../effects';
import type { Expression, ExpressionOf, Type } from '../parser/tree';
import { UNKNOWN_TYPE } from '../parser/types';
import type { Program } from '../program';
import { ACTS, Does, type Operation, type Query } from '../runtime';
import type { Lexeme } from '../tokens';
import { calculate, converted, doubted, isKnown, sureNumber, UNKNOWN, type Value } from '../values';
import { callValue } from './calls';
import { type Memory, textValue } from './memory';
import { elementAt, placeOf } from './places';
import { decisionValue, textOf, truthValue } from './tests';
import { widenedKind } from './widening';
import type { Control, World } from './world';

const DEEPEST_INITIAL = 20;

/** Works out the values of expressions, and does what they do. */
export class Evaluator {
  private depth = 0;

  constructor(
    readonly program: Program,
    readonly memory: Memory,
    readonly world: World,
    readonly control: Control,
  ) {}

  value(expression: Expression): Value {
    if (this.world.over) return UNKNOWN;
    switch (expression.kind) {
      case 'constant':
        return expression.value;
      case 'string':
        return doubted(textValue(expression.bytes, 0, true), expression.at.doubt);
      case 'name':
        return doubted(this.name(expression), expression.at.doubt);
      case 'member':
      case 'index':
        return this.part(expression);
      case 'call':
        return callValue(this, expression);
      case 'unary':
        return this.unary(expression);
      case 'cast':
        return converted(this.value(expression.operand), expression.type);
      case 'binary':
        return this.binary(expression);
      case 'ternary':
        return this.ternary(expression);
      case 'assign':
        return this.assign(expression);
      case 'list':
      case 'opaque':
        for (const operand of expression.operands) this.value(operand);
        if (expression.kind === 'opaque' && expression.body)
          this.control.mayRun('code inside an expression is not followed', [expression]);
        return UNKNOWN;
    }
  }

  /** For one variable's first value that needs another's. Nothing comes back past a limit. */
  nested<T>(compute: () => T): T | undefined {
    if (this.depth === DEEPEST_INITIAL) return undefined;
    this.depth++;
    const result = compute();
    this.depth--;
    return result;
  }

  /** The value as a place of this type holds it. A string keeps a copy of its text. */
  storable(value: Value, type: Type | undefined, source: Expression): Value {
    if (type?.kind !== 'string') return converted(value, type ?? UNKNOWN_TYPE);
    const read = this.text(value, source);
    return read
      ? { ...textValue(read.text, 0, true), isString: true, doubt: read.doubt }
      : this.program.java && value.number === 0
        ? value
        : UNKNOWN;
  }

  text(value: Value, source: Expression, most?: number): ReturnType<Memory['textAt']> {
    return this.memory.textAt(value, rootOf(this.program, source), most);
  }

  builtin(meaning: Operation | Query, argument: Value, at: Lexeme): Value {
    const { world, memory } = this;
    switch (meaning) {
      case 'extra':
        return memory.extra;
      case 'character': {
        const text = { ...world.ask('text'), isString: false };
        const bytes = text.store?.text ?? '';
        if (isAscii(bytes)) return memory.read(elementAt(calculate('+', text, argument), [contentOf(TEXT)]));
        const unit = UTF8.decode(bytes).charCodeAt(argument.number ?? -1);
        return Number.isNaN(unit) ? UNKNOWN : { number: unit, doubt: argument.doubt ?? text.doubt };
      }
      case 'text':
        return doubted(world.ask(meaning), memory.doubtSince(TEXT, memory.actionStart));
      case 'length':
        return doubted(
          world.ask(meaning),
          memory.doubtSince(TEXT_LENGTH, memory.actionStart) && 'the action changes the length of the text',
        );
      case 'condition':
      case 'lineStart':
      case 'depth':
        return world.ask(meaning);
      default:
        return world.operate(meaning, argument, at);
    }
  }

  private name(expression: ExpressionOf<'name'>): Value {
    const { program, memory, world } = this;
    const { name, at } = expression;
    const variable = expression.variable ?? program.variables.get(name);
    const meaning = builtinNamed(program, expression);
    if (meaning) return this.builtin(meaning, UNKNOWN, at);
    const pinned = variable?.storage === 'local' ? undefined : program.pinned(name);
    if (pinned) return pinned;
    if (program.conditions.has(name) && !expression.variable) return program.constantOf(name);
    if (name === 'errno') return { number: 0, assumes: 'Library calls succeed, so errno stays 0.' };
    if (!variable && !memory.globals.cells.has(name)) {
      const constant = program.constantOf(name);
      if (isKnown(constant)) return constant;
      if (isConstantName(program, name)) return { symbol: name, origin: name };
    }
    if (variable && memory.slice?.isAssumedPrivate(variable))
      world.assume(`No other file writes ${name}.`, variable.at);
    const place = placeOf(this, expression);
    const value = place ? memory.read(place) : UNKNOWN;
    // A constant that Java or C++ declares as a variable names a token as well as an enumerator does.
    return variable?.type.constant &&
      variable.storage !== 'local' &&
      !value.symbol &&
      !value.store &&
      isConstantName(program, name)
      ? { ...value, symbol: name }
      : value;
  }

  private part(expression: ExpressionOf<'member' | 'index'>): Value {
    const { program, memory } = this;
    if (expression.kind === 'member') {
      const { name, base } = expression;
      const pinned = program.hasPins ? program.pinned(textOf(expression)) : undefined;
      if (pinned) return pinned;
      if (program.java && name === 'length') return { number: this.value(base).store?.length };
      if (program.java && (isConstantName(program, name) || name === 'error')) return { symbol: name };
    }
    const place = placeOf(this, expression);
    const value = place ? memory.read(place) : UNKNOWN;
    return place?.type?.kind === 'byte' ? converted(value, place.type) : value;
  }

  private unary(expression: ExpressionOf<'unary'>): Value {
    const { op, operand, at } = expression;
    if (op === '!') return truthValue(this, expression);
    if (op === 'sizeof') return this.size(operand, false);
    if (op === 'named') {
      const { number, unsigned, doubt } = this.value(operand);
      return { number, unsigned, doubt, symbol: at.alias };
    }
    if (op !== '&') return calculate(op, this.value(operand));
    const place = placeOf(this, operand);
    if (operand.kind === 'index')
      return typeof place?.slot === 'number' ? { store: place.store, offset: place.slot, doubt: place.doubt } : UNKNOWN;
    // A summary has no slice to tell it later that the address was passed on.
    if (place && !this.memory.slice) this.memory.escape(place.keys[0]);
    return UNKNOWN;
  }

  /** The size of an array of characters, or with `inElements` the length of any array. */
  private size(operand: Expression, inElements: boolean): Value {
    if (operand.kind === 'string') return { number: operand.bytes.length + 1, unsigned: true };
    const type = typeOf(this.program, operand);
    const isBytes = type?.element?.kind === 'char' || type?.element?.kind === 'byte';
    if (type?.kind !== 'array' || operand.kind === 'cast' || !(isBytes || inElements)) return UNKNOWN;
    return {
      number: type.length ? sureNumber(this.value(type.length)) : this.value(operand).store?.length,
      unsigned: true,
    };
  }

  private binary(expression: ExpressionOf<'binary'>): Value {
    const { op, left, right } = expression;
    if (op === '&&' || op === '||') return truthValue(this, expression);
    if (
      op === '/' &&
      left.kind === 'unary' &&
      left.op === 'sizeof' &&
      right.kind === 'unary' &&
      right.op === 'sizeof'
    ) {
      const isElement =
        right.operand.kind === 'index' ||
        right.operand.kind === 'cast' ||
        (right.operand.kind === 'name' && !this.program.isValue(right.operand.name));
      if (isElement) return this.size(left.operand, true);
    }
    const a = this.value(left);
    const b = this.value(right);
    if (op === ',') return b;
    if (isExtraction(this.program, expression) && a.number === undefined)
      this.memory.doubt(keyOf(this.program, right) ?? '?', 'it is read from a stream');
    if ((a.isString || b.isString) && a.store && b.store && (op === '==' || op === '!=') && !this.program.java) {
      const [x, y] = [this.text(a, left), this.text(b, right)];
      return x && y ? { number: +((x.text === y.text) === (op === '==')), doubt: x.doubt ?? y.doubt } : UNKNOWN;
    }
    return calculate(op, a, b);
  }

  private ternary(expression: ExpressionOf<'ternary'>): Value {
    const { test, yes, no } = expression;
    const { number, doubt } = decisionValue(this, test, undefined);
    if (!doubt) return this.arm(number ? yes : no, number ? no : yes);
    const forks = this.world.choose && doesOf(this.program, expression) & (ACTS | Does.names);
    const taken = forks
      ? this.world.choose?.(expression)
      : this.control.decide(expression, number === 1, () => doubt, [yes, no]);
    return doubted(this.arm(taken ? yes : no, taken ? no : yes), forks ? undefined : doubt);
  }

  /** The arm that is not taken still has a say in the type. */
  private arm(taken: Expression, other: Expression): Value {
    const value = this.value(taken);
    if (value.number === undefined || (value.symbol && value.number >= 0)) return value;
    const kind = widenedKind(this.program, other);
    return kind === 'int' ? value : converted(value, { kind });
  }

  private assign({ target, op, value: source, postfix }: ExpressionOf<'assign'>): Value {
    const { memory, program, world } = this;
    const right = this.value(source);
    const place = placeOf(this, target);
    if (
      (target.kind === 'name' || target.kind === 'member') &&
      place?.store !== this.control.locals &&
      program.runtime.isInternal(target.name)
    )
      world.operate('buffer', UNKNOWN, target.at);
    if (!place) return UNKNOWN;
    let before = op ? (builtinNamed(program, target) ? this.value(target) : memory.read(place)) : UNKNOWN;
    // A counter that nothing here has set most likely starts at 0.
    if (op && !isKnown(before) && before.origin && right.number !== undefined)
      before = { number: 0, doubt: before.doubt ?? `${textOf(target)} is set where Lexlens cannot see` };
    const value = this.storable(op ? calculate(op, before, right) : right, place.type, source);
    const overlay = overlayOf(program, target);
    if (overlay) memory.doubt(overlay, 'another member of the union is written');
    memory.write(place, value);
    return postfix ? before : value;
  }
}
