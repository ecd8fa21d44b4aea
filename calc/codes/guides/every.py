"""Every guide, by the name that a case gives it."""

from calc.codes.guides import aashto, aci, cnr, fib, isis, mbrace, tr55

GUIDES = {
    guide.name: guide
    for guide in (
        aci.GUIDE_2017,
        aci.GUIDE_2008,
        aashto.GUIDE,
        fib.GUIDE,
        tr55.GUIDE,
        cnr.GUIDE,
        isis.GUIDE,
        mbrace.GUIDE,
    )
}
