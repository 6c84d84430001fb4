"""Hand a large bundle of arrays to other kernels as one word.

Numba passes a tuple by value, at seven words an array. With twenty arrays that is most of what
there is to compile.
"""

from typing import Any, TypeVar

from numba import types
from numba.core import cgutils, imputils
from numba.core.typing.templates import AttributeTemplate
from numba.extending import infer_getattr, lower_getattr_generic, models, register_model

from . import native

_Bundle = TypeVar("_Bundle")


class _Reference(types.Opaque):
    def __init__(self, bundle: Any) -> None:
        self.bundle = bundle
        super().__init__(f"Reference({bundle})")

    @property
    def mangling_args(self) -> tuple[str, tuple[()]]:
        return f"{self.bundle.instance_class.__name__}Reference", ()


register_model(_Reference)(models.OpaqueModel)


@infer_getattr
class _FieldTypes(AttributeTemplate):
    key = _Reference

    def generic_resolve(self, reference: Any, name: str) -> Any:  # type: ignore[override]
        return reference.bundle[reference.bundle.fields.index(name)]


@lower_getattr_generic(_Reference)
def _field(context: Any, builder: Any, reference: Any, address: Any, name: str) -> Any:
    bundle, i = reference.bundle, reference.bundle.fields.index(name)
    whole = builder.bitcast(address, context.get_value_type(bundle).as_pointer())
    value = builder.load(cgutils.gep_inbounds(builder, whole, 0, i))
    return imputils.impl_ret_borrowed(context, builder, bundle[i], value)


def _address(typing_context: Any, bundle: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.bitcast(cgutils.alloca_once_value(builder, arguments[0]), cgutils.voidptr_t)

    return _Reference(bundle)(bundle), build


@native(_address)
def by_reference(bundle: _Bundle) -> _Bundle:
    """A stand-in for a named tuple that a kernel was given. It cannot be unpacked.

    Pass it straight to another kernel. Numba may drop a write to an array that it cannot trace to
    an argument, as dead code.
    """
    return bundle
