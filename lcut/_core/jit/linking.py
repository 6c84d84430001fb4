"""Compile a kernel and all that it calls as one unit, in under half of Numba's usual time.

Numba gives every function a Python wrapper, optimises it and makes machine code of it, and then
does the last two again inside each caller. Here a callee is only tidied, and the kernel that Python
calls is optimised once. That takes Numba's internals, so `jit` imports this module only under a
known range of releases.
"""

import gc
from functools import cache
from typing import Any

import llvmlite.binding as llvm
from numba.core import codegen, compiler, types
from numba.core.registry import CPUDispatcher

_UNUSED = {  # Numba's passes for features that no kernel has.
    "DeadBranchPrune",
    "FindLiterallyCalls",
    "InlineInlinables",
    "LiteralPropagationSubPipelinePass",
    "LiteralUnroll",
    "NopythonRewrites",
    "RewriteSemanticConstants",
    "WithLifting",
}


class _Unit(codegen.JITCodeLibrary):
    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def finalize(self) -> None:
        """Tidy the function's own code, and then link its callees to it."""
        passes = llvm.create_new_module_pass_manager()
        passes.add_sroa_pass()
        passes.add_instruction_combine_pass()
        passes.add_simplify_cfg_pass()
        passes.add_refprune_pass()
        passes.run(self._final_module, self._pass_builder())
        super().finalize()

    def _optimize_final_module(self) -> None:
        for function in self._final_module.functions:
            if function.linkage == llvm.Linkage.linkonce_odr:  # A callee, which no other unit sees.
                function.linkage = llvm.Linkage.internal
        builder = self._pass_builder()
        passes = builder.getModulePassManager()
        passes.add_refprune_pass()
        passes.run(self._final_module, builder)

    def _pass_builder(self) -> Any:
        # Loops over graphs branch at every step: unrolled and vector copies cost and gain nothing.
        tuning = llvm.create_pipeline_tuning_options(speed_level=2)
        tuning.loop_unrolling = tuning.loop_vectorization = tuning.loop_interleaving = False
        return llvm.create_pass_builder(self._codegen._tm, tuning)


class _Part(_Unit):
    """A callee's code, which exists only to be linked into units."""

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _Flags(compiler.Flags):
    """Numba compiles `min` or `np.empty` anew for each set of flags, and compares them slowly."""

    def copy(self) -> Any:
        return _inherited(self.nrt, self.boundscheck)


class _Inherited(compiler.Flags):
    __hash__ = object.__hash__


@cache
def _inherited(nrt: bool, boundscheck: bool) -> Any:
    flags: Any = _Inherited()
    flags.nrt, flags.boundscheck, flags.error_model = nrt, boundscheck, "numpy"
    flags.forceinline = not nrt
    return flags


class _Pipeline(compiler.Compiler):
    def define_pipelines(self) -> Any:
        (manager,) = super().define_pipelines()
        manager.passes = [each for each in manager.passes if each[0].__name__ not in _UNUSED]
        manager.finalize()
        return [manager]

    def compile_extra(self, function: Any) -> Any:
        state, collecting = self.state, gc.isenabled()
        state.flags = _Flags(state.flags)
        state.flags.no_compile = is_callee = state.flags.no_cpython_wrapper
        library = _Part if is_callee else _Unit
        state.library = library(state.targetctx.codegen(), function.__qualname__)
        state.library.enable_object_caching()
        gc.disable()  # The compiler's millions of objects would be searched again and again.
        try:
            return super().compile_extra(function)
        finally:
            if collecting:
                gc.enable()


class _Callee(CPUDispatcher):
    def get_call_template(self, arguments: Any, keywords: Any) -> Any:
        """One version serves every literal and every narrow integer."""
        kinds = [types.unliteral(kind) for kind in arguments]
        narrow = (types.int32, types.uint32, types.uint8)
        widened = tuple(types.int64 if kind in narrow else kind for kind in kinds)
        return super().get_call_template(widened, keywords)

    def add_overload(self, result: Any) -> None:
        key = object()  # Numba finds a callee's code by its entry point, and this has none.
        self.targetctx.insert_user_function(key, result.fndesc, [result.library])
        self.overloads[tuple(result.signature.args)] = result._replace(entry_point=key)


def entry(function: Any, options: dict[str, Any]) -> Any:
    """The dispatcher that Python calls."""
    return CPUDispatcher(function, {}, options, _Pipeline)


def callee(function: Any, options: dict[str, Any]) -> Any:
    """The dispatcher that other kernels call."""
    return _Callee(function, {}, options | {"no_cpython_wrapper": True}, _Pipeline)
