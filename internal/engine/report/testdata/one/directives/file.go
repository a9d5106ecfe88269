//problemlint:file-ignore layering the whole file

package directives

func first() { bad() }

func second() { bad() }
