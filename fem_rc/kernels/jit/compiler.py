"""The decorators that compile kernels.

With `numba.njit` throughout, each function is optimised and turned into machine code again inside
every caller above it, which takes minutes here. So an inner kernel is only translated,
and the entry that Python calls is optimised once, as a whole. Under NUMBA_DISABLE_JIT=1 all of
them are the plain Python functions.
"""

import functools
import gc
import zlib
from collections.abc import Callable
from typing import Any, TypeVar

import numba
from llvmlite import binding as llvm
from numba.core import compiler, funcdesc, types, utils
from numba.core.codegen import JITCodeLibrary
from numba.core.cpu_options import FastMathOptions
from numba.core.registry import cpu_target
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import lower_builtin

from fem_rc.kernels.jit.cache import KernelCache, cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])
# Kernels have no closures, array expressions or literal loops for these to work on.
_IDLE_PASSES = {
    "InlineClosureLikes",
    "InlineInlinables",
    "InlineOverloads",
    "LiteralPropagationSubPipelinePass",
    "LiteralUnroll",
    "MakeFunctionToJitFunction",
    "NopythonRewrites",
    "WithLifting",
}


def entry(function: Function) -> Function:
    """Compile a function that Python calls. It releases the GIL, and is cached on disk.

    Kernels allocate nothing, so they need no reference counts. There is no fast-math flag that
    assumes the absence of NaN: a diverging iteration is recognised by it.
    """
    compiled = numba.njit(
        nogil=True, _nrt=False, error_model="numpy", no_cfunc_wrapper=True, pipeline_class=_Pipeline
    )(function)
    if not numba.config.DISABLE_JIT and cache_folder() is not None:
        compiled._cache = KernelCache(function)
    return compiled


def kernel(function: Function) -> Function:
    """Make a function callable from other kernels."""
    return _register(function, inline=False)


def inlined(function: Function) -> Function:
    """A kernel that is compiled into its callers, so that its lanes stay in registers."""
    return _register(function, inline=True)


class _Translation(JITCodeLibrary):
    """LLVM code that is kept only to be linked into an entry."""

    _linking_libraries: list[Any]

    def finalize(self) -> None:
        # Only the entry links the kernels below, or each would be copied into all above it.
        linked = dict.fromkeys(self._linking_libraries)
        self.callees = [each for each in linked if isinstance(each, _Translation)]
        self._linking_libraries = [each for each in linked if each not in self.callees]
        super().finalize()

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _Whole(JITCodeLibrary):
    """An entry with all its kernels. Once they are private, calls pass only what they use."""

    _linking_libraries: list[Any]

    def finalize(self) -> None:
        callees_first: dict[Any, None] = {}

        def visit(libraries: list[Any]) -> None:
            for library in libraries:
                if library not in callees_first:
                    visit(getattr(library, "callees", []))
                    callees_first[library] = None

        visit(self._linking_libraries)
        # The linker drops a function that nothing has called for yet.
        self._linking_libraries = [*reversed(callees_first)]
        super().finalize()

    def _optimize_final_module(self) -> None:
        for function in self._final_module.functions:
            if not function.is_declaration and function.linkage == llvm.Linkage.linkonce_odr:
                function.linkage = llvm.Linkage.internal
        # Lanes are the only vectors: loops over records would become slow gathers, and they are
        # too short to unroll.
        tuning = llvm.create_pipeline_tuning_options(speed_level=3)
        tuning.loop_vectorization = tuning.slp_vectorization = tuning.loop_unrolling = False
        passes = llvm.create_pass_builder(self._codegen._tm, tuning)
        passes.getModulePassManager().run(self._final_module, passes)


class _Pipeline(compiler.Compiler):
    def __init__(self, typing: Any, target: Any, _: None, *others: Any) -> None:
        library = _Whole(target.codegen(), "entry")
        library.enable_object_caching()
        super().__init__(typing, target, library, *others)

    def compile_extra(self, function: Any) -> Any:
        # Most of what compiling makes stays alive, so frequent collections only take time.
        usual = gc.get_threshold()
        gc.set_threshold(100_000)
        try:
            return super().compile_extra(function)
        finally:
            gc.set_threshold(*usual)


class _KernelPipeline(compiler.Compiler):
    def define_pipelines(self) -> list[Any]:
        (passes,) = super().define_pipelines()
        passes.passes = [each for each in passes.passes if each[0].__name__ not in _IDLE_PASSES]
        passes.finalize()
        return [passes]


def _short_symbol(name: str, arguments: tuple, **tags: Any) -> str:
    """Numba would spell out every field of every record, which is slow to write and to link."""
    return funcdesc.default_mangler(f"{name}_{zlib.crc32(str(arguments).encode())}", (), **tags)


def _register(function: Function, inline: bool) -> Function:
    @functools.cache
    def translate(arguments: tuple) -> Any:
        flags = compiler.Flags()
        flags.no_compile = flags.no_cpython_wrapper = flags.no_cfunc_wrapper = True
        flags.nrt, flags.error_model, flags.forceinline = False, "numpy", inline
        flags.fastmath = FastMathOptions({"contract"})
        typing, target = cpu_target.typing_context, cpu_target.target_context
        typing.refresh()
        target.refresh()
        library = _Translation(target.codegen(), function.__qualname__)
        target = target.subtarget(mangler=_short_symbol)
        return compiler.compile_extra(
            typing, target, function, arguments, None, flags, {}, library, _KernelPipeline
        )

    class Typing(AbstractTemplate):
        key = function

        def generic(self, given: tuple, named: dict) -> Any:
            parameters = utils.pysignature(function)
            arguments = parameters.bind(*given, **named).args
            found = translate(tuple(types.unliteral(argument) for argument in arguments))
            return found.signature.replace(pysig=parameters)

    @lower_builtin(function, types.VarArg(types.Any))
    def call(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        found = translate(tuple(signature.args))
        context.add_linking_libs([found.library])
        return context.call_internal(builder, found.fndesc, signature, arguments)

    infer_global(function, types.Function(Typing))
    return function
